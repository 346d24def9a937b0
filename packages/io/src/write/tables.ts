import type { Breakdown } from '@lotwise/core';
import { ledgerOf, sum } from './ledger.js';
import { givenPlanOf, notesOf, type Outcome, type PricedPlan, planOf, type Subject, statusOf } from './outcome.js';

export type Cell = string | number | null;

/** `rows` gives at least one row for any outcome, so that an item with no plan is not lost. */
export interface Table {
  name: string;
  columns: string[];
  rows(item: string, outcome: Outcome): Cell[][];
}

const COST_PARTS: (keyof Breakdown)[] = ['setup', 'production', 'holding', 'backorder', 'revenue'];

/** Every table runs from `item` to `status` and `note`; `figures` fills the columns between, where it can. */
function table(name: string, between: string[], figures: (outcome: Outcome) => Cell[][] | undefined): Table {
  return {
    name,
    columns: ['item', ...between, 'status', 'note'],
    rows(item, outcome) {
      const status = statusOf(outcome);
      const note = notesOf(outcome).join(' | ') || null;
      const lines = figures(outcome) ?? [between.map(() => null)];
      return lines.map((line, row) => [item, ...line, status, row === 0 ? note : null]);
    },
  };
}

function periodTable(pick: (outcome: Outcome) => PricedPlan | undefined): Table {
  const columns = ['period', 'forecast', 'production', 'projected stock', 'worst-case demand', 'worst-case stock'];
  return table('plan', columns, (outcome) => {
    const plan = pick(outcome);
    const ledger = plan && outcome.instance && ledgerOf(outcome.instance, plan);
    return ledger?.map((line) => [line.period, line.forecast, line.lot, line.stock, line.worstDemand, line.worstStock]);
  });
}

const COST_COLUMNS = [
  'guaranteed cost',
  'cost if forecast holds',
  'setups',
  'units made',
  ...COST_PARTS.map((part) => `worst-case ${part}${part === 'revenue' ? '' : ' cost'}`),
];

function costCells({ objective, nominal, production, worstCase }: PricedPlan): Cell[] {
  const setups = production.filter((lot) => lot > 0).length;
  return [objective, nominal.cost, setups, sum(production), ...COST_PARTS.map((part) => worstCase.breakdown[part])];
}

const planSummary = table('summary', [...COST_COLUMNS, 'lower bound', 'gap', 'stop reason'], ({ result }) => {
  const plan = planOf(result);
  return plan && [[...costCells(plan), plan.lowerBound, plan.gap, plan.stopReason]];
});

const evaluationSummary = table('summary', [...COST_COLUMNS, 'robust guaranteed cost', 'saving'], (outcome) => {
  const given = givenPlanOf(outcome);
  const robust = planOf(outcome.result);
  return (
    given && [[...costCells(given), robust?.objective ?? null, robust ? given.objective - robust.objective : null]]
  );
});

const SWEEP_COLUMNS = ['budget', 'guaranteed cost', 'cost if forecast holds', 'worst case of forecast plan', 'gap'];
const noSweep = table('sweep', SWEEP_COLUMNS, () => undefined);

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
  plan: [periodTable(({ result }) => planOf(result)), planSummary],
  evaluation: [periodTable(givenPlanOf), evaluationSummary],
  sweep: [sweepTable],
};
