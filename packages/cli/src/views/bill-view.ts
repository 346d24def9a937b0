import type { Instance } from '@lotwise/core';
import { isInBill, mrpRecordOf, type Outcome } from '@lotwise/io/write';
import { counted, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold, dim } from '../terminal/style.js';
import { table } from '../terminal/table.js';

/** With more items in bills, only the first few are shown. A file has them all. */
const MOST_IN_FULL = 30;
const FIRST_FEW = 6;
const MOST_PERIODS = 13;
const MOST_PARENTS = 4;

function whereUsed({ inPlant }: Outcome): string {
  const { usedIn = [] } = inPlant ?? {};
  const parents = usedIn
    .slice(0, MOST_PARENTS)
    .map(
      ({ name, quantity: each, route }) =>
        `${name} (${Number(each.toPrecision(6))} each${route ? `, on ${route}` : ''})`,
    );
  const more = usedIn.length > parents.length ? ` and ${quantity(usedIn.length - parents.length)} more` : '';
  return usedIn.length > 0 ? `used in ${parents.join(', ')}${more}` : 'an end item';
}

/** The year would make a dozen columns too wide for a terminal, and the title has it. */
const shortLabel = (label: string): string => label.replace(/^\d{4}-(?=W\d|\d\d-)/, '');

function record(outcome: Outcome, instance: Instance, labels: string[]): string {
  const { name = '', details, leadTime = 0, initialInventory = 0 } = instance;
  const title = bold(printable(details?.description ? `${name}, ${details.description}` : name));
  const facts = `lead time ${leadTime}; ${quantity(initialInventory)} on hand; ${whereUsed(outcome)}`;
  const rows = (mrpRecordOf(outcome) ?? [])
    .filter(({ heading, values }) => heading !== 'Open orders' || values.some(Boolean))
    .filter(({ heading }) => heading !== 'Planned arrivals' || leadTime > 0)
    .map(({ heading, kind, values }) => [
      `  ${heading}`,
      ...labels.map((_, t) => (kind === 'lot' && !values[t] ? '-' : quantity(values[t] ?? 0))),
    ]);
  const columns = [{ heading: '', align: 'left' as const }, ...labels.map((label) => ({ heading: shortLabel(label) }))];
  return `${title}: ${printable(facts)}\n${table(columns, rows)}`;
}

/** The MRP records of a plant's items, parents first, as paragraphs. */
export function mrpParagraphs(items: readonly Outcome[], periods: readonly (string | number)[]): string[] {
  const inBills = items.filter(isInBill).sort((a, b) => (a.inPlant?.level ?? 0) - (b.inPlant?.level ?? 0));
  if (inBills.length === 0) return [];
  const shown = inBills.length > MOST_IN_FULL ? inBills.slice(0, FIRST_FEW) : inBills;
  const labels = periods.slice(0, MOST_PERIODS).map(String);
  const span = printable(
    `${labels[0]} to ${labels.at(-1)}${labels.length < periods.length ? `, of ${periods.length} periods` : ''}`,
  );
  return [
    bold(`MRP records if the forecast holds, ${span}`),
    ...shown.map((outcome) => (outcome.instance ? record(outcome, outcome.instance, labels) : '')),
    shown.length < inBills.length ? dim(`… and ${counted(inBills.length - shown.length, 'more item')}`) : '',
  ];
}
