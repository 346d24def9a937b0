import { FIELDS, type Field as ModelField } from '@lotwise/core';
import { isFault } from '@lotwise/io';
import { Card, format } from '@lotwise/io/charts';
import type { Work } from '@lotwise/io/project';
import type { Entry } from '@lotwise/planning/catalogue';
import { givenIn } from '@lotwise/planning/catalogue';
import { useMemo } from 'preact/hooks';
import { Field, NumberField } from '../controls/field.js';
import { Select } from '../controls/select.js';
import { isExample } from '../state/examples.js';
import type { Prepared } from '../state/prepared.js';
import { choose, work } from '../state/work.js';
import { DemandKind, HistoryFields } from './history.js';
import { Jumps } from './jumps.js';
import { ModelControl, type Scope } from './model-field.js';
import { Place } from './place.js';
import { set, settingsAt } from './scope.js';
import { TakeBack } from './take-back.js';
import { Uncertainty } from './uncertainty.js';

/** Lists are edited in the grids. */
function Controls({ groups, ...scope }: Scope & { groups: ModelField['group'][] }) {
  const fields = groups.flatMap((group) => FIELDS.filter((field) => field.group === group && field.shape !== 'list'));
  return fields.map((field) => <ModelControl key={field.key} field={field} {...scope} />);
}

function Closed({ item }: Pick<Scope, 'item'>) {
  const { closed } = settingsAt(item);
  const parse = (text: string) => ({ value: text.split(/[,;]/).flatMap((name) => name.trim() || []) });
  return (
    <Field
      label="Closed periods"
      hint="Periods in which no lot starts: labels, dates, weeks, months or weekdays"
      text={closed?.join(', ') ?? ''}
      placeholder={(item !== undefined && settingsAt(undefined).closed?.join(', ')) || 'such as 2027-W31, sat, sun'}
      isWide
      isChanged={closed !== undefined}
      parse={parse}
      onChange={(value) => set(item, { closed: value }, 'closed')}
    />
  );
}

const ENDINGS = [
  ['continue', 'Demand goes on'],
  ['stop', 'Demand stops'],
] as const;

function EndingControl({ entries }: Pick<Prepared, 'entries'>) {
  const { settings, fallbacks } = (work.value as Work).choices;
  const planned = entries.some(({ item }) => !isFault(item) && item.ending === 'continue') ? 'continue' : 'stop';
  return (
    <Select
      label="After the last period"
      isWide
      options={ENDINGS}
      value={settings.ending ?? (entries.length > 0 ? planned : (fallbacks.ending ?? planned))}
      onChange={(ending) => set(undefined, { ending })}
    />
  );
}

function HoldingRate({ item }: Pick<Scope, 'item'>) {
  const { holdingRate } = settingsAt(item);
  return (
    <NumberField
      label="Yearly holding, %"
      hint="The cost of holding a unit for a year, as a share of its unit cost. It takes the place of the holding cost"
      value={holdingRate ? Number.parseFloat(holdingRate) : undefined}
      placeholder={(item !== undefined && settingsAt(undefined).holdingRate) || 'of unit cost'}
      isChanged={holdingRate !== undefined}
      onChange={(percent) =>
        set(item, { holdingRate: percent === undefined ? undefined : `${percent}%` }, 'holdingRate')
      }
    />
  );
}

function Files({ catalogue, isOneItem }: { catalogue: Prepared; isOneItem: boolean }) {
  const now = work.value as Work;
  const { history } = now.choices;
  const warnings = catalogue.diagnostics.filter(({ severity }) => severity !== 'note').length;
  return (
    <Card
      title={isExample(now) ? 'An example' : 'Your data'}
      caption={isExample(now) ? 'Drop a file of your own on this page.' : undefined}
    >
      <a href="#data" class="file-names" title={catalogue.reading?.summary}>
        {warnings > 0 && <span class="status status-feasible">{format.count(warnings, 'warning')}</span>}
        {now.source.files.map(({ name }) => name).join(', ')}
      </a>
      {!isOneItem && <DemandKind />}
      {!isOneItem && history && <HistoryFields history={history} />}
    </Card>
  );
}

/** With an `entry`, the controls change that item alone. */
export function Sidebar({ catalogue, entry }: { catalogue: Prepared; entry?: Entry }) {
  const { choices, source } = work.value as Work;
  const item = entry?.key;
  const given = useMemo(
    () => (entry && !isFault(entry.item) ? givenIn([entry.item]) : catalogue.given),
    [entry, catalogue.given],
  );
  const scope = { item, given };
  const isMany = (catalogue.reading?.understood.items ?? 0) > 1 || catalogue.entries.length > 1;
  const { history } = choices;
  return (
    <aside class="stack" aria-label="Settings" key={item}>
      <Jumps />
      <Files catalogue={catalogue} isOneItem={entry !== undefined} />
      {isMany && <p class="scope">These settings change {entry ? 'this item alone' : 'every item'}.</p>}
      <Uncertainty {...scope} isFitted={history !== undefined || source.files.some(({ role }) => role === 'past')} />
      <Card title="Costs">
        <div class="fields">
          <Controls groups={['costs']} {...scope} />
          <HoldingRate item={item} />
        </div>
      </Card>
      <Card title="Rules">
        <div class="fields">
          <Controls groups={['lots', 'stock']} {...scope} />
          {isMany && !entry && (
            <NumberField
              label="Shared capacity"
              hint="The most units that all the items together may release in a period"
              placeholder="no limit"
              value={choices.sharedCapacity}
              isChanged={choices.sharedCapacity !== undefined}
              onChange={(sharedCapacity) => choose({ sharedCapacity }, 'sharedCapacity')}
            />
          )}
          <Closed item={item} />
          {!entry && <EndingControl entries={catalogue.entries} />}
        </div>
      </Card>
      <Place />
      <TakeBack item={item} />
    </aside>
  );
}
