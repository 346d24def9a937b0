import * as z from 'zod/mini';
import { diagnosticSchema } from '../diagnostics/diagnostic.js';
import { evaluationSchema } from '../model/result.js';
import { described } from '../model/validate.js';
import { roleSchema } from './plant-schema.js';

const numbers = z.array(z.number());
const period = z.union([z.string(), z.number()]);
const labels = { name: z.optional(z.string()), periods: z.optional(z.array(period)) };

const move = described(
  z.object({ quantity: z.number(), from: z.nullable(period), to: z.nullable(period), by: z.number() }),
  'Units released in `to` that the item alone would release in `from`, `by` periods later (earlier if negative). ' +
    '`to` is null for units no longer made, and `from` for units added; `by` is then 0.',
);

const peg = described(
  z.object({ item: z.string(), release: period, quantity: z.number(), route: z.optional(z.string()) }),
  "A parent's lot, and how much of this order it draws.",
);

const order = z.object({
  release: period,
  due: z.nullable(period),
  quantity: z.number(),
  route: z.optional(described(z.string(), 'Only for an item with routes.')),
  pegging: z.optional(
    described(
      z.array(peg),
      "Only for a component: the parents' lots that the order serves, first in first out. The rest is stock or spares.",
    ),
  ),
});

const holdup = described(
  z.object({
    periods: described(z.array(period), "A run of periods that end with some of the forecast's demand unmet."),
    quantity: described(z.number(), 'The most that is unmet in them.'),
    cause: described(
      z.enum(['component', 'resource', 'leadTime', 'capacity', 'cost']),
      "A part, a machine, the item's own lead time or limits on lots, or nothing but that being late is cheaper.",
    ),
    name: z.optional(described(z.string(), 'The component or the resource.')),
    chain: described(z.array(z.string()), 'From the item down to the part that is held up.'),
    message: z.string(),
  }),
  'Why an item is late or short.',
);

/** What an item has in a plant, in a result and in an evaluation alike. */
const inPlant = {
  orders: described(z.array(order), 'One for each lot above 0, by release and then by route.'),
  role: z.optional(roleSchema),
  routes: z.optional(
    described(
      z.array(z.object({ name: z.string(), production: numbers })),
      'The lots on each route, in the order given.',
    ),
  ),
  dependentDemand: z.optional(described(numbers, "Only for a component: what its parents' lots draw in each period.")),
  holdups: z.optional(described(z.array(holdup), 'Only for an item with components that is late on the forecast.')),
};

const comparison = z.object({
  objective: described(z.number(), "That plan's worst case, with overtime up to its limit."),
  fits: described(
    z.boolean(),
    'False if that plan overloads a resource or needs a part too soon, so it cannot be run.',
  ),
  saving: described(
    z.number(),
    "Its objective less this plan's. It can be negative only where that plan does not fit.",
  ),
});

const item = z.extend(z.omit(evaluationSchema, { violations: true }), {
  ...inPlant,
  production: numbers,
  alone: described(
    z.object({ objective: z.number(), production: numbers }),
    'The best plan found for the item with the resources left out. In a bill, its plan under level-by-level MRP.',
  ),
  moves: z.array(move),
});

const loads = {
  name: z.string(),
  unit: z.optional(z.string()),
  capacity: numbers,
  overtimeLimit: numbers,
  load: numbers,
  overtime: described(numbers, 'The load past the capacity, up to the overtime limit.'),
  overload: described(numbers, 'The load past the capacity and the overtime limit. All 0 in a plan that fits.'),
};

const resource = z.object({
  ...loads,
  price: described(numbers, 'What one more unit of the resource is worth in each period, by the bound.'),
  aloneLoad: described(numbers, 'The load if each item were planned alone.'),
});

const overload = z.object({
  resource: z.string(),
  periods: z.array(period),
  amount: described(z.number(), 'The overload of the plans shown, over these periods.'),
  atLeast: described(z.number(), 'No plan has less overload on this resource in these periods. 0 if none is proved.'),
  items: described(z.array(z.object({ name: z.string(), load: z.number() })), 'The heaviest in these periods first.'),
  message: z.string(),
  capacityNeeded: z.optional(described(z.number(), 'A capacity for each of these periods with which the plans fit.')),
});

const common = {
  items: z.array(item),
  resources: z.array(resource),
  warnings: z.array(z.string()),
  engine: z.string(),
  timeMs: z.number(),
  diagnostics: z.optional(described(z.array(diagnosticSchema), "The plant's own. Each item has its own too.")),
};

const stopReason = z.enum(['gap', 'time-limit', 'cancelled', 'stalled']);

const fitting = z.object({
  ...labels,
  status: z.enum(['optimal', 'feasible']),
  stopReason,
  objective: described(z.number(), "The items' worst cases, and the cost of overtime."),
  lowerBound: described(z.number(), 'No plan that fits is cheaper.'),
  gap: z.number(),
  overtimeCost: z.number(),
  aloneObjective: described(
    z.number(),
    "The sum of the items' `alone.objective`. The objective less this is what sharing costs.",
  ),
  ...common,
  mrp: z.optional(described(comparison, 'Only with a bill: each item planned alone with optimal lots, parents first.')),
  firstRoutes: z.optional(described(comparison, "Only with routes: the best plan found on every item's first route.")),
});

const overloaded = described(
  z.object({
    ...labels,
    status: described(z.enum(['infeasible', 'unknown']), 'No plan fits, or none that fits was found.'),
    stopReason,
    message: z.string(),
    overloads: z.array(overload),
    ...common,
  }),
  '`items` and `resources` hold the least overload found. They are empty where an item has no plan even alone.',
);

export const plantResultSchema = z.union([fitting, overloaded]);

export const plantEvaluationSchema = z.object({
  ...labels,
  objective: described(z.number(), "The items' worst cases, and the cost of overtime up to its limit."),
  overtimeCost: z.number(),
  items: z.array(z.extend(evaluationSchema, inPlant)),
  resources: z.array(z.object(loads)),
  overloads: described(z.array(z.omit(overload, { atLeast: true })), 'Empty if the plans fit.'),
  diagnostics: common.diagnostics,
});

export type PlantResult = z.infer<typeof plantResultSchema>;
export type PlantPlan = z.infer<typeof fitting>;
export type OverloadedPlant = z.infer<typeof overloaded>;
export type PlantItemResult = z.infer<typeof item>;
export type ResourceResult = z.infer<typeof resource>;
export type PlantEvaluation = z.infer<typeof plantEvaluationSchema>;
export type ResourceLoad = PlantEvaluation['resources'][number];
export type Overload = z.infer<typeof overload>;
export type PlantOrder = z.infer<typeof order>;
export type Peg = z.infer<typeof peg>;
export type Holdup = z.infer<typeof holdup>;
export type Comparison = z.infer<typeof comparison>;
export type Move = z.infer<typeof move>;

/** The state of a plant's solve, sent a few times a second at most. */
export interface PlantProgress {
  /** Of the best plan that fits. Both are absent until there is one. */
  objective?: number;
  gap?: number;
  lowerBound: number;
  timeMs: number;
}
