import * as z from 'zod/mini';
import { diagnosticSchema } from '../diagnostics/diagnostic.js';
import { described } from './validate.js';

const numbers = z.array(z.number());
const label = z.union([z.string(), z.number()]);
const labels = { name: z.optional(z.string()), periods: z.optional(z.array(label)) };
const order = z.object({ release: label, due: label, quantity: z.number() });

const breakdown = described(
  z.object({
    setup: z.number(),
    production: z.number(),
    holding: z.number(),
    backorder: z.number(),
    revenue: z.number(),
  }),
  'The cost is setup + production + holding + backorder - revenue.',
);

const risk = {
  objective: described(z.number(), 'No scenario costs the plan more.'),
  worstCase: z.object({ demand: described(numbers, 'Per period.'), breakdown }),
  nominal: described(z.object({ cost: z.number(), breakdown }), 'The cost if the forecast holds.'),
  warnings: z.array(z.string()),
};

const diagnostics = described(z.array(diagnosticSchema), 'The warnings with their codes, and notes.');

const continuation = described(
  z.object({
    periods: z.array(label),
    demand: described(numbers, 'The continued forecast.'),
    production: described(numbers, 'The lots that would follow, by period of release.'),
    horizonCost: described(z.number(), 'The part of the nominal cost that falls within the horizon.'),
  }),
  'With the ending continue: the periods planned past the horizon. The objective, the bound and the costs cover them too.',
);

/** Added after the first release, so they are written last. */
const added = { continuation: z.optional(continuation), diagnostics };

const run = {
  method: z.enum(['auto', 'ba', 'bae']),
  engine: z.enum(['native', 'ts', 'wasm']),
  iterations: z.number(),
  timeMs: z.number(),
};

const planned = z.object({
  ...labels,
  status: z.enum(['optimal', 'feasible']),
  stopReason: z.enum(['gap', 'time-limit', 'cancelled', 'stalled']),
  ...risk,
  lowerBound: described(z.number(), 'No plan has a cheaper worst case.'),
  gap: z.number(),
  production: described(z.array(z.number()), 'The lots, by period of release.'),
  ...run,
  orders: described(z.array(order), 'One for each lot above 0.'),
  ...added,
  fingerprint: z.optional(
    described(
      z.string(),
      'Ties the plan and its bound to the numbers of the item, for a later solve that is given this result.',
    ),
  ),
});

const infeasible = z.object({
  ...labels,
  status: z.literal('infeasible'),
  message: z.string(),
  warnings: risk.warnings,
  ...run,
  diagnostics,
});

const failed = z.object({ name: labels.name, status: z.literal('error'), message: z.string() });

const violation = z.object({
  kind: z.enum(['capacity', 'minLot', 'shortage', 'lotMultiple', 'leadTime', 'firmLot', 'minStock', 'maxStock']),
  period: described(z.union([z.string(), z.number()]), 'The label of the period.'),
  amount: described(z.number(), 'By how much the rule is broken.'),
  message: z.string(),
});

const swept = {
  budget: z.number(),
  forecastPlanObjective: described(
    z.nullable(z.number()),
    'The worst case, at this budget, of the plan that trusts the forecast. Null where it breaks a ban on backorders.',
  ),
};

export const itemResultSchema = z.union([planned, infeasible, failed]);
export const evaluationSchema = z.object({
  ...labels,
  ...risk,
  violations: z.array(violation),
  orders: described(
    z.array(z.extend(order, { due: z.nullable(label) })),
    'One due after the horizon has no label there.',
  ),
  ...added,
});
export const sweepPointSchema = z.union([z.extend(planned, swept), z.extend(infeasible, swept)]);

export type Continuation = z.infer<typeof continuation>;
export type Breakdown = z.infer<typeof breakdown>;
export type PlanResult = z.infer<typeof planned>;
export type InfeasibleResult = z.infer<typeof infeasible>;
export type Result = PlanResult | InfeasibleResult;
/** What a batch gives for an item: a faulty one has the status `error`. */
export type ItemResult = z.infer<typeof itemResultSchema>;
export type Violation = z.infer<typeof violation>;
export type Evaluation = z.infer<typeof evaluationSchema>;
export type SweepPoint = z.infer<typeof sweepPointSchema>;

/** The state of a solve, sent when the plan or the bound improves, and after each Benders iteration. */
export interface Progress {
  iteration: number;
  objective: number;
  lowerBound: number;
  gap: number;
  production: number[];
  timeMs: number;
}
