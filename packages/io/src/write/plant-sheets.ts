import {
  describeMove,
  isUnfinished,
  type PlantItemResult,
  type PlantReview,
  type ResourceReview,
  reviewPlant,
} from '@lotwise/core';
import { UNFINISHED } from './outcome.js';
import { fittingPlanOf, type PlantOutcome, plantStatusOf } from './plant-outcome.js';
import { type Cell, columnsOf } from './sheet.js';
import { sum } from './sum.js';
import type { Book } from './xlsx/book.js';
import type { SheetChart } from './xlsx/chart.js';
import { TableWriter } from './xlsx/table-writer.js';
import type { Worksheet } from './xlsx/worksheet.js';
import { reference } from './xlsx/xml.js';

/** Of the tightest resources. A workbook with hundreds of charts is slow to open. */
const MOST_CHARTS = 20;

const PLANT_COLUMNS = [
  ...columnsOf('text', 'plant', 'status'),
  ...columnsOf('money', 'worst case within the band', 'lower bound'),
  ...columnsOf('share', 'gap'),
  ...columnsOf('money', 'overtime cost', 'each item alone', 'cost of sharing'),
  ...columnsOf('paragraph', 'note'),
  ...columnsOf('money', 'level-by-level MRP', 'saved over MRP', 'first routes alone', 'saved by alternatives'),
  ...columnsOf('money', "suppliers' order costs", "families' changeovers"),
];

const RESOURCE_COLUMNS = [
  ...columnsOf('text', 'resource', 'unit'),
  ...columnsOf('quantity', 'load', 'capacity'),
  ...columnsOf('share', 'used'),
  ...columnsOf('quantity', 'full periods', 'overtime', 'overload'),
  ...columnsOf('paragraph', 'bottleneck'),
  ...columnsOf('text', 'plant'),
];

const LOAD_COLUMNS = [
  ...columnsOf('text', 'resource', 'period'),
  ...columnsOf('quantity', 'load', 'capacity'),
  ...columnsOf('share', 'used'),
  ...columnsOf('quantity', 'within capacity', 'overtime', 'overload', 'overtime limit'),
  ...columnsOf('money', 'one more is worth'),
  ...columnsOf('quantity', 'load if planned alone'),
  ...columnsOf('text', 'plant'),
];

const MOVE_COLUMNS = [
  ...columnsOf('text', 'item'),
  ...columnsOf('quantity', 'quantity'),
  ...columnsOf('text', 'release if alone', 'release', 'change', 'plant'),
];

/** The sheet `summary` has no row for a supplier or a family, so their costs stand here. */
function sharedCells({ result, given }: PlantOutcome): Cell[] {
  const items: Pick<PlantItemResult, 'role' | 'objective'>[] =
    (given?.evaluation ?? fittingPlanOf(result))?.items ?? [];
  return ['supplier', 'family'].map((kind) => {
    const shared = items.filter(({ role }) => role === kind);
    return shared.length > 0 ? sum(shared.map(({ objective }) => objective)) : null;
  });
}

function plantRow(outcome: PlantOutcome, { sharing, savings = [] }: PlantReview): Cell[] {
  const { result, given } = outcome;
  if (given) {
    const { objective, overtimeCost, overloads } = given.evaluation;
    const note = overloads.map(({ message }) => message).join('\n') || null;
    return [objective, null, null, overtimeCost, null, null, note, null, null, null, null, ...sharedCells(outcome)];
  }
  const plan = fittingPlanOf(result);
  const figures = [
    plan?.objective,
    plan?.lowerBound,
    plan?.gap,
    plan?.overtimeCost,
    sharing && plan?.aloneObjective,
    sharing?.cost,
  ];
  const note = [
    plan && isUnfinished(plan) ? UNFINISHED : undefined,
    result && 'message' in result ? result.message : sharing?.message,
    ...savings.map(({ message }) => message),
    ...(result?.warnings ?? []),
  ];
  const saved = [plan?.mrp, plan?.firstRoutes].flatMap((rival) =>
    rival?.fits ? [rival.objective, rival.saving] : [null, null],
  );
  return [
    ...figures.map((figure) => figure ?? null),
    note.filter(Boolean).join('\n'),
    ...saved,
    ...sharedCells(outcome),
  ];
}

function resourceRow({ name, unit, total, utilisation, fullPeriods, bottleneck }: ResourceReview): Cell[] {
  const { load, capacity, overtime, overload } = total;
  return [name, unit, load, capacity, utilisation ?? null, fullPeriods, overtime, overload, bottleneck ?? null];
}

function loadRows(resource: ResourceReview, periods: PlantReview['periods']): Cell[][] {
  const { name, load, capacity, overtime, overload, overtimeLimit, price, aloneLoad } = resource;
  return periods.map((period, t) => [
    ...[name, period, load[t], capacity[t], capacity[t] > 0 ? load[t] / capacity[t] : null],
    ...[load[t] - overtime[t] - overload[t], overtime[t], overload[t], overtimeLimit[t]],
    ...[price?.[t] ?? null, aloneLoad?.[t] ?? null],
  ]);
}

/** `rows` are the resource's in the sheet `load`, from row `first`. */
function loadChart({ name, unit, total }: ResourceReview, rows: Cell[][], first: number): SheetChart {
  const range = (heading: string) => {
    const column = LOAD_COLUMNS.findIndex((other) => other.heading === heading);
    const values = rows.map((row) => row[column] as number);
    return { reference: reference('load', [column, first], [column, first + rows.length - 1]), values };
  };
  return {
    title: `${name}: load against capacity, in ${unit}`,
    labels: range('period'),
    bars: [
      { name: 'Load', colour: '8FB0DA', ...range('within capacity') },
      ...(total.overtime > 0 ? [{ name: 'Overtime', colour: 'E39B1D', ...range('overtime') }] : []),
      ...(total.overload > 0 ? [{ name: 'Overload', colour: 'D9433A', ...range('overload') }] : []),
    ],
    lines: [{ name: 'Capacity', colour: '17212E', ...range('capacity') }],
  };
}

/** The sheets `plant`, `resources` (with a chart for each), `load` and `moves`. */
export class PlantSheets {
  private readonly writers: Record<'plant' | 'resources' | 'load' | 'moves', TableWriter>;
  private readonly charts: SheetChart[] = [];
  private loadRowCount = 1;
  private hasMoves = false;

  constructor(book: Book) {
    this.writers = {
      plant: new TableWriter(book, { name: 'plant', columns: PLANT_COLUMNS }),
      resources: new TableWriter(book, { name: 'resources', columns: RESOURCE_COLUMNS, frozenColumns: 0 }),
      load: new TableWriter(book, { name: 'load', columns: LOAD_COLUMNS, frozenColumns: 2 }),
      moves: new TableWriter(book, { name: 'moves', columns: MOVE_COLUMNS }),
    };
  }

  /** `items` are the names of the plant's items. */
  async add(outcome: PlantOutcome, name: string, items: string[]): Promise<void> {
    const answer = outcome.given?.evaluation ?? outcome.result;
    if (!answer) return;
    const review = reviewPlant(answer);
    const { plant, resources, load, moves } = this.writers;
    const ofPlant = (row: Cell[]): Cell[] => [...row, name];
    await plant.add([[name, plantStatusOf(outcome), ...plantRow(outcome, review)]]);
    await resources.add(review.resources.map(resourceRow).map(ofPlant));
    for (const resource of review.resources) {
      const rows = loadRows(resource, review.periods);
      if (this.charts.length < MOST_CHARTS) this.charts.push(loadChart(resource, rows, this.loadRowCount + 1));
      this.loadRowCount += rows.length;
      await load.add(rows.map(ofPlant));
    }
    for (const { index } of review.sharing?.moved ?? []) {
      const moved = outcome.result?.items[index].moves ?? [];
      this.hasMoves = true;
      await moves.add(moved.map((move) => [items[index], move.quantity, move.from, move.to, describeMove(move), name]));
    }
  }

  async close(): Promise<Worksheet[]> {
    const { plant, resources, load, moves } = this.writers;
    const [overview] = await resources.close();
    overview.charts = this.charts;
    return [...(await plant.close()), overview, ...(await load.close()), ...(this.hasMoves ? await moves.close() : [])];
  }
}
