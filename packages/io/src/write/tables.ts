import type { Breakdown } from '@lotwise/core';
import { ledgerOf } from './ledger.js';
import {
  givenPlanOf,
  notesOf,
  type Outcome,
  type PricedPlan,
  planOf,
  robustPlanOf,
  type Subject,
  statusOf,
} from './outcome.js';
import { valueIn } from './period-columns.js';
import { type Cell, type Column, columnsOf } from './sheet.js';
import { sum } from './sum.js';

/** `rows` gives at least one row for any outcome, so that an item with no plan is not lost. */
export interface Table {
  name: string;
  columns: Column[];
  rows(item: string, outcome: Outcome): Cell[][];
}

const COST_PARTS: (keyof Breakdown)[] = ['setup', 'production', 'holding', 'backorder', 'revenue'];

/**
 * A table runs from `item` through `between` to `status` and `note`. Programs read it by position, so newer columns
 * come `after` those. `figures` gives the cells of `between` and `after` as one list, where it can.
 */
function table(
  name: string,
  { between, after = [] }: { between: Column[]; after?: Column[] },
  figures: (outcome: Outcome) => Cell[][] | undefined,
): Table {
  return {
    name,
    columns: [...columnsOf('text', 'item'), ...between, ...columnsOf('text', 'status', 'note'), ...after],
    rows(item, outcome) {
      const status = statusOf(outcome);
      const note = notesOf(outcome).join(' | ') || null;
      const lines = figures(outcome) ?? [[...between, ...after].map(() => null)];
      return lines.map((line, row) => {
        const cells: Cell[] = [item];
        for (let at = 0; at < between.length; at++) cells.push(line[at]);
        cells.push(status, row === 0 ? note : null);
        for (let at = between.length; at < line.length; at++) cells.push(line[at]);
        return cells;
      });
    },
  };
}

/** The route of a period's lot, or each route with its quantity where there are several: "line 1: 40 | line 2: 25". */
function routesIn({ routes }: PricedPlan, t: number): Cell {
  if (!routes) return null;
  const used = routes.filter(({ production }) => production[t] > 0);
  if (used.length < 2) return used.at(0)?.name ?? null;
  return used.map(({ name, production }) => `${name}: ${production[t]}`).join(' | ');
}

function periodTable(pick: (outcome: Outcome) => PricedPlan | undefined): Table {
  const between = [
    ...columnsOf('text', 'period'),
    ...columnsOf('quantity', 'forecast', 'production'),
    ...columnsOf('stock', 'projected stock'),
    ...columnsOf('quantity', 'worst-case demand'),
    ...columnsOf('stock', 'worst-case stock'),
  ];
  const after = [
    ...columnsOf('stock', 'lowest stock', 'highest stock'),
    ...columnsOf('quantity', 'arrival', 'open orders', 'safety stock', 'stock limit', 'dependent demand'),
    ...columnsOf('text', 'route'),
  ];
  return table('plan', { between, after }, (outcome) => {
    const [plan, instance] = [pick(outcome), outcome.instance];
    if (!plan || !instance) return undefined;
    return ledgerOf(instance, plan).map((line, t) => [
      line.period,
      line.forecast,
      line.lot,
      line.stock,
      line.worstDemand,
      line.worstStock,
      line.lowestStock,
      line.highestStock,
      line.arrival,
      instance.receipts ? line.receipt : null,
      valueIn(instance.minStock, t),
      valueIn(instance.maxStock, t),
      plan.dependentDemand ? line.dependentDemand : null,
      routesIn(plan, t),
    ]);
  });
}

const COST_COLUMNS = [
  ...columnsOf('money', 'guaranteed cost', 'cost if forecast holds'),
  ...columnsOf('quantity', 'setups', 'units made'),
  ...columnsOf('money', ...COST_PARTS.map((part) => `worst-case ${part}${part === 'revenue' ? '' : ' cost'}`)),
];

function costCells({ objective, nominal, production, worstCase, routes }: PricedPlan): Cell[] {
  const setups = (routes?.flatMap((route) => route.production) ?? production).filter((lot) => lot > 0).length;
  return [objective, nominal.cost, setups, sum(production), ...COST_PARTS.map((part) => worstCase.breakdown[part])];
}

const PROOF_COLUMNS = [
  ...columnsOf('money', 'lower bound'),
  ...columnsOf('share', 'gap'),
  ...columnsOf('text', 'stop reason'),
];

const ENDING_COLUMNS = [
  ...columnsOf('quantity', 'periods planned past the horizon'),
  ...columnsOf('money', 'cost within the horizon if forecast holds'),
];

const endingCells = ({ continuation }: PricedPlan): Cell[] => [
  continuation?.periods.length ?? null,
  continuation?.horizonCost ?? null,
];

const planSummary = table(
  'summary',
  { between: [...COST_COLUMNS, ...PROOF_COLUMNS], after: ENDING_COLUMNS },
  (outcome) => {
    const plan = robustPlanOf(outcome);
    // A plant has one proof for all its items.
    const { lowerBound = null, gap = null, stopReason = null } = planOf(outcome.result) ?? {};
    return plan && [[...costCells(plan), lowerBound, gap, stopReason, ...endingCells(plan)]];
  },
);

const SAVING_COLUMNS = columnsOf('money', 'robust guaranteed cost', 'saving');

const evaluationSummary = table(
  'summary',
  { between: [...COST_COLUMNS, ...SAVING_COLUMNS], after: ENDING_COLUMNS },
  (outcome) => {
    const given = givenPlanOf(outcome);
    const robust = robustPlanOf(outcome);
    return (
      given && [
        [
          ...costCells(given),
          robust?.objective ?? null,
          robust ? given.objective - robust.objective : null,
          ...endingCells(given),
        ],
      ]
    );
  },
);

const SWEEP_COLUMNS = [
  ...columnsOf('quantity', 'budget'),
  ...columnsOf('money', 'guaranteed cost', 'cost if forecast holds', 'worst case of forecast plan'),
  ...columnsOf('share', 'gap'),
];
const noSweep = table('sweep', { between: SWEEP_COLUMNS }, () => undefined);

const sweepTable: Table = {
  ...noSweep,
  rows: (item, outcome) =>
    outcome.sweep?.map((point) => {
      const plan = planOf(point);
      const costs = [plan?.objective ?? null, plan?.nominal.cost ?? null, point.forecastPlanObjective];
      const note = notesOf({ result: point }).join(' | ') || null;
      return [item, point.budget, ...costs, plan?.gap ?? null, point.status, note];
    }) ?? noSweep.rows(item, outcome),
};

/** A workbook has all of a subject's tables, and a CSV file the first. */
export const TABLES: Record<Subject, Table[]> = {
  plan: [periodTable(robustPlanOf), planSummary],
  evaluation: [periodTable(givenPlanOf), evaluationSummary],
  sweep: [sweepTable],
};
