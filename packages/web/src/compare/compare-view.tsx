import { Card, Notice } from '@lotwise/io/charts';
import type { Snapshot, Work } from '@lotwise/io/project';
import { useMemo, useState } from 'preact/hooks';
import { Select } from '../controls/select.js';
import type { Plans } from '../solving/lines.js';
import { work } from '../state/work.js';
import { ChangesCard } from './changes-card.js';
import { ScenariosCard } from './scenarios-card.js';
import { SideBySide } from './side-by-side.js';
import { snapshotOf } from './snapshot.js';

/** Stock moves from week to week, but a figure that was typed stays. */
function hasOldStock(earlier: Snapshot, later: Snapshot): boolean {
  const typed = ({ choices: { settings, fallbacks, edits } }: Snapshot) =>
    [settings, fallbacks, ...Array.from(edits.values(), (edit) => edit.settings)]
      .flatMap((values) => values?.initialInventory ?? [])
      .join();
  return earlier.periods[0] !== later.periods[0] && typed(later) !== '' && typed(later) === typed(earlier);
}

function Comparison({ plans, kept }: { plans: Plans; kept: Snapshot[] }) {
  const current = useMemo(() => snapshotOf('This plan', plans), [plans]);
  // Undefined stands for the current plan, which is another value at each change.
  const [picked, setPicked] = useState<(Snapshot | undefined)[]>([kept[0], undefined]);
  const [earlier, later] = picked.map((one) => one ?? current);
  const options = [...kept.map((one) => [one, one.name] as const), [undefined, current.name] as const];
  const pickers = ['Compare', 'with'].map((label, side) => (
    <Select<Snapshot | undefined>
      key={label}
      label={label}
      options={options}
      value={picked[side]}
      onChange={(one) => setPicked(picked.with(side, one))}
    />
  ));
  return (
    <>
      <div class="actions pickers">{pickers}</div>
      {later === current && hasOldStock(earlier, later) && (
        <Notice tone="warning">
          The initial inventory that you typed was for {earlier.periods[0]}. Bring it up to date for {later.periods[0]}.
        </Notice>
      )}
      <ChangesCard earlier={earlier} later={later} plans={plans} isCurrent={later === current} />
      <Card title="Side by side" caption="Totals over the planned items, and the settings that differ.">
        <SideBySide pair={[earlier, later]} />
      </Card>
    </>
  );
}

export function CompareView({ plans }: { plans: Plans }) {
  const { previous, scenarios } = work.value as Work;
  const kept = useMemo(
    () => [...(previous ? [previous] : []), ...scenarios].sort((a, b) => b.time - a.time),
    [previous, scenarios],
  );
  return (
    <>
      {kept.length > 0 && <Comparison key={kept.map(({ time }) => time).join()} plans={plans} kept={kept} />}
      <ScenariosCard periods={plans.catalogue.periods} />
    </>
  );
}
