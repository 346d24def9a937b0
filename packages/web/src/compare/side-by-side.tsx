import { format } from '@lotwise/io/charts';
import type { Choices, KeptPlan, Settings, Snapshot } from '@lotwise/io/project';
import { OPTIONS } from '@lotwise/planning/options';
import { labelOfOption, wordsFor } from '../data/mapping.js';
import { sentenceCase, textOf } from '../sidebar/field-text.js';

const MODEL_OPTIONS = OPTIONS.filter(({ group }) => ['costs', 'lots', 'stock', 'uncertainty'].includes(group));

const total = ({ plans }: Snapshot, pick: (plan: KeptPlan) => number): number =>
  plans.reduce((sum, plan) => sum + pick(plan), 0);

const UNPLANNED = 'Items with no plan';

const FIGURES: [string, (snapshot: Snapshot) => number, (value: number) => string][] = [
  [
    'Worst case within the band',
    (one) => total(one, ({ objective }) => objective) + (one.overtimeCost ?? 0),
    format.money,
  ],
  ['If the forecast holds', (one) => total(one, ({ nominal }) => nominal) + (one.overtimeCost ?? 0), format.money],
  ['Orders', (one) => total(one, ({ orders }) => orders.length), format.quantity],
  ['Units', (one) => total(one, ({ orders }) => orders.reduce((sum, order) => sum + order[2], 0)), format.quantity],
  ['Mean stock', (one) => total(one, ({ meanStock }) => meanStock), format.quantity],
  [
    'Items that run short on the forecast',
    (one) => total(one, ({ shortage }) => Number(shortage > 0)),
    format.quantity,
  ],
  [UNPLANNED, ({ unplanned }) => unplanned.length, format.quantity],
];

function settingsOf({
  settings,
  fallbacks,
  history,
  sharedCapacity,
  ignoreResources,
  edits,
}: Choices): Map<string, string> {
  const share = (value?: number) => value && format.percent(value);
  const count = (part: 'firmLots' | 'demand' | 'receipts' | 'settings') =>
    [...edits.values()].reduce((sum, edit) => sum + Object.keys(edit[part] ?? {}).length, 0);
  const named: [string, unknown][] = [
    ...MODEL_OPTIONS.map((option): [string, unknown] => {
      const [own, fallback] = [settings, fallbacks].map((values) => values[option.key as keyof Settings]);
      const text = wordsFor(option, textOf(own === undefined ? fallback : own));
      const isDefault = own === undefined && fallback !== undefined && option.group === 'costs';
      return [labelOfOption(option), isDefault ? `${text} where the files give none` : text];
    }),
    ['shared capacity', sharedCapacity],
    ['the files’ resources', ignoreResources ? 'ignored' : 'used'],
    ['periods to plan', history?.horizon],
    ['season', history?.season],
    ['service level', share(history?.serviceLevel)],
    [
      'service by class',
      Object.entries(history?.serviceLevels ?? {})
        .map(([name, level]) => `${name} ${share(level)}`)
        .join(', '),
    ],
    ['policy', history?.policy],
    ['cost of a lost sale', history?.lostSale],
    ['coverage', share(history?.coverage)],
    ['plan again every', history?.replan],
    ['the last period', history?.lastPeriod],
    ['lots made firm', count('firmLots')],
    ['forecasts changed', count('demand')],
    ['open orders changed', count('receipts')],
    ['settings of single items', count('settings')],
  ];
  return new Map(named.map(([name, value]) => [sentenceCase(name), textOf(value) || 'not set']));
}

/** Two sets of plans: their totals, and the settings in which they differ. */
export function SideBySide({ pair }: { pair: [Snapshot, Snapshot] }) {
  const [before, after] = pair.map(({ choices }) => settingsOf(choices));
  const span = ({ periods }: Snapshot) => `${periods[0]} to ${periods.at(-1)}`;
  const rows: string[][] = [
    ...FIGURES.map(([name, figure, show]) => {
      const [a, b] = pair.map(figure);
      const [first, second] = [a, b].map((value, side) =>
        pair[side].plans.length > 0 || name === UNPLANNED ? show(value) : '–',
      );
      if (first === '–' || second === '–') return [name, first, second, ''];
      return [name, first, second, show(a) === show(b) ? '' : `${b > a ? '+' : ''}${show(b - a)}`];
    }),
    ...[
      ['Periods', ...pair.map(span), ''],
      ...[...before].map(([name, value]) => [name, value, after.get(name) as string, '']),
    ].filter(([, a, b]) => a !== b),
  ];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="scroller" aria-label="The two plans" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {['Figure', ...pair.map(({ name }) => name), 'Difference'].map((title, at) => (
              <th key={at} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...values]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {values.map((value, at) => (
                <td key={at}>{value}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
