import { isUnfinished, type PlantPlan, type PlantResult, type PlantReview, reviewPlant } from '@lotwise/core';
import { nameOf, outcomesOf, type PlantOutcome, plantExceptionsOf, plantStatusOf } from '@lotwise/io/write';
import { counted, duration, money, percent, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold, red } from '../terminal/style.js';
import { type Column, table } from '../terminal/table.js';
import { Attention, advised } from './attention.js';
import { mrpParagraphs } from './bill-view.js';
import { loadParagraphs } from './load-view.js';
import { lotGrid } from './lot-grid.js';
import { listed, proofLines, warningLines } from './notes.js';
import { headline } from './plan-tables.js';
import { SupplierTable } from './supplier-view.js';
import type { View } from './view.js';

function bottlenecks({ resources }: PlantReview): string {
  const found = resources.flatMap(({ bottleneck }) => bottleneck ?? []);
  return found.length > 0 ? listed(bold('Bottlenecks'), found) : '';
}

function sharingLines({ sharing }: PlantReview, names: string[]): string {
  if (!sharing) return '';
  const moved = sharing.moved.map(({ index, cost, message }) => `${names[index]}: ${message} (costs ${money(cost)})`);
  return listed(sharing.message, moved);
}

function verdict(result: PlantResult): string {
  if ('objective' in result) {
    const cost = result.items.reduce((total, { nominal }) => total + nominal.cost, result.overtimeCost);
    return `${headline(result.objective, cost)}\n${proofLines(result, '', duration(result.timeMs))}`;
  }
  const title = result.status === 'infeasible' ? 'Infeasible:' : 'No plan yet:';
  const others = result.overloads.map(({ message }) => message).filter((message) => !result.message.includes(message));
  const shown = result.items.length > 0 ? '\nThe loads above are the least overload found. Do not release them.' : '';
  return listed(`${red(title)} ${printable(result.message)}`, others) + shown;
}

function givenVerdict(
  { evaluation: { objective, overtimeCost, overloads } }: NonNullable<PlantOutcome['given']>,
  robust?: PlantPlan,
) {
  const fit =
    overloads.length > 0
      ? listed(
          red('Your plans do not fit:'),
          overloads.map(({ message }) => message),
        )
      : 'Your plans fit every resource.';
  const row = (label: string, yours: number, ours?: number): string[] => [
    label,
    money(yours),
    ...(ours === undefined ? ['-', '-'] : [ours, yours - ours].map(money)),
  ];
  const costs = table(
    [{ heading: '', align: 'left' }, { heading: 'Your plans' }, { heading: 'Robust plan' }, { heading: 'Saving' }],
    [
      row('Worst case within the band', objective, robust?.objective),
      ...(overtimeCost > 0 || robust?.overtimeCost
        ? [row('Of which overtime', overtimeCost, robust?.overtimeCost)]
        : []),
    ],
  );
  return [fit, costs];
}

/** One plant in full, as paragraphs. `view` is the command's own, for the plant's items. */
export function plantDetail(outcome: PlantOutcome, view: View): string[] {
  const { result, given } = outcome;
  const answer = given?.evaluation ?? result;
  if (!answer) return [];
  const items = outcomesOf(outcome);
  const names = items.map(nameOf);
  const [costs, attention, suppliers] = [view.newOverview(), new Attention(), new SupplierTable()];
  for (const [at, item] of items.entries())
    for (const overview of [costs, attention, suppliers]) overview.add(item, names[at]);
  const review = reviewPlant(answer);
  const robust = result && 'objective' in result ? result : undefined;
  const savings = (review.savings ?? []).map(({ message }) => message).join('\n');
  const loads = [...loadParagraphs(review), bottlenecks(review), sharingLines(review, names), savings];
  const records = given || robust ? mrpParagraphs(items, review.periods) : [];
  return [
    ...records,
    given || robust ? costs.text() : '',
    robust && !given && records.length === 0 ? lotGrid(items, review.periods) : '',
    given || robust ? suppliers.text() : '',
    given || robust ? attention.text() : '',
    ...loads,
    ...(given ? givenVerdict(given, robust) : [result ? verdict(result) : '']),
    given && result && 'message' in result ? `There is no robust plan: ${printable(result.message)}` : '',
    warningLines(
      plantExceptionsOf({ plant: outcome.plant, result })
        .filter(({ kind }) => kind === 'warning')
        .map(advised),
    ),
  ];
}

const PLANT_COLUMNS: Column[] = [
  { heading: 'Plant', align: 'left' },
  { heading: 'Items' },
  { heading: 'Worst case within the band' },
  { heading: 'Gap' },
  { heading: 'Status', align: 'left' },
  { heading: 'Tightest resource', align: 'left' },
];

/** Many plants at a glance: a line each, and why those that do not fit do not. */
export class PlantTable {
  private readonly rows: string[][] = [];
  private readonly failures: string[] = [];

  add(outcome: PlantOutcome, name: string): void {
    const { plant, result, given } = outcome;
    const answer = given?.evaluation ?? result;
    if (!answer) return;
    const failure = 'message' in answer ? answer.message : given?.evaluation.overloads.at(0)?.message;
    if (failure) this.failures.push(`${name}: ${failure}`);
    this.rows.push([
      name,
      quantity(plant.items.filter(({ role }) => !role).length),
      'objective' in answer ? money(answer.objective) : '-',
      'gap' in answer ? percent(answer.gap) : '-',
      result && !given && 'gap' in result && isUnfinished(result) ? 'unfinished' : plantStatusOf(outcome),
      reviewPlant(answer).resources.at(0)?.name ?? '',
    ]);
  }

  paragraphs(): string[] {
    const title = red(`${counted(this.failures.length, 'plant')} with no plan that fits`);
    return [table(PLANT_COLUMNS, this.rows), this.failures.length > 0 ? listed(title, this.failures) : ''];
  }
}
