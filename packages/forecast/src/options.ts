import { InputError, MAX_NUMBER, MAX_PERIODS } from '@lotwise/core';
import { described, record, validate } from '@lotwise/core/internal';
import * as z from 'zod/mini';
import type { History } from './history.js';
import { type Share, share } from './share.js';

export const POLICIES = ['safety-stock', 'forecast', 'reorder-point', 'expected-cost', 'robust', 'dynamic'] as const;
export type PolicyName = (typeof POLICIES)[number];

const periods = (least: number, description: string) =>
  described(z.int().check(z.gte(least), z.lte(MAX_PERIODS)), description);

const horizon = periods(1, 'How many periods to plan.');
const common = {
  season: z.optional(periods(0, 'The periods of a season; 0 or 1 for none. Default: what the labels say.')),
  serviceLevel: z.optional(
    share('The fill rate to reach, over the items with no target of their own. Its backorder cost is found by replay.'),
  ),
  coverage: z.optional(
    share('The share of windows in which demand should stay inside the band. Default: the costs set the band.'),
  ),
  policy: z.optional(described(z.enum(POLICIES), 'The policy that must reach the service level. Default robust.')),
  replan: z.optional(periods(1, 'The periods between revisions of the plan. Default 1.')),
  serviceLevels: z.optional(
    described(
      z.record(z.string(), share('The fill rate of each item of the class.')),
      'A fill rate for each class. Items with no class are put into A, B and C by the value of their sales.',
    ),
  ),
  evenService: z.optional(
    described(z.boolean(), 'The service level holds for each item, rather than for their total.'),
  ),
  abc: z.optional(described(z.boolean(), 'Put the items with no class into A, B and C by the value of their sales.')),
  lostSale: z.optional(
    described(
      z.number().check(z.gte(0), z.lte(MAX_NUMBER)),
      'Customers who are not served go away, at this cost a unit. It replaces the backorder cost.',
    ),
  ),
  ending: z.optional(
    described(z.enum(['stop', 'continue']), 'Whether plans look past the horizon. Default for a history: continue.'),
  ),
  lastPeriod: z.optional(
    described(
      z.enum(['open', 'closed']),
      'An open last period is not over, and is left out. Default: told from sales.',
    ),
  ),
};

const SCHEMAS = {
  forecast: record({
    horizon: z.optional(horizon),
    ...common,
    past: z.optional(
      described(
        z.array(z.looseObject({})),
        'Histories, matched by name. With them, the items are your own forecasts, and only their bands are fitted.',
      ),
    ),
  }),
  backtest: record({
    horizon,
    ...common,
    from: z.optional(periods(1, 'The periods of warm-up. Default: half of each history, rounded down.')),
    curve: z.optional(described(z.boolean(), 'Also replay at other backorder costs, for the curves. Default true.')),
  }),
};

type Shares = { serviceLevel?: Share; serviceLevels?: Record<string, Share>; coverage?: Share };
type Given<Kind extends keyof typeof SCHEMAS> = Omit<z.infer<(typeof SCHEMAS)[Kind]>, keyof Shares | 'past'> & Shares;

/** `horizon` is needed, unless `past` is given. */
export type ForecastOptions = Given<'forecast'> & { past?: readonly History[] };
export type BacktestOptions = Given<'backtest'>;

export function parseForecastOptions(value: unknown): ForecastOptions {
  const options = validate(SCHEMAS.forecast, value, 'options') as ForecastOptions;
  if (options.horizon !== undefined || options.past) return options;
  throw new InputError({ field: 'horizon', message: 'expected the number of periods to forecast, got nothing' });
}

export function parseBacktestOptions(value: unknown): BacktestOptions {
  return validate(SCHEMAS.backtest, value, 'options') as BacktestOptions;
}

/** The JSON Schema (draft 2020-12) of a call's options. */
export function optionsJsonSchema(call: keyof typeof SCHEMAS): Record<string, unknown> {
  return { ...z.toJSONSchema(SCHEMAS[call], { io: 'input' }) };
}
