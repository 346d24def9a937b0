import type { Costs, Percentage, Rules } from './fields.js';

/** One item to plan, with every quantity in units. */
export type Instance = {
  name?: string;
  /** A label for each period. */
  periods?: (string | number)[];
  /** The forecast, per period. */
  demand: number[];
  costs?: Costs;
  /** Whether demand stops with the horizon, which is the default, or the plan looks past it. */
  ending?: Ending;
  /** The forecast past the horizon, for `ending: 'continue'`. Where it is absent, the last periods' forecast goes on. */
  demandAfter?: number[];
  /** The part of the unit cost that no plan can avoid. It values orders and stock, and is no part of the objective. */
  unitValue?: number;
  /** Text for outputs to show, such as a description, a unit or a buyer. */
  details?: Record<string, string>;
} & Rules;

export const ENDINGS = ['stop', 'continue'] as const;
export type Ending = (typeof ENDINGS)[number];

/** An instance that may still hold shares. */
export type InstanceWithShares = Omit<Instance, 'budget'> & {
  budget?: number | Percentage;
  forecastError?: number | Percentage;
};

export type TypedArray = ArrayLike<number> & ArrayBufferView;
type WithTypedArrays<Value> = {
  [Key in keyof Value]: Value[Key] | (number[] extends Value[Key] ? TypedArray | readonly number[] : never);
};

/** What a caller may give: shares, and typed arrays for lists. */
export type InstanceInput = WithTypedArrays<Omit<InstanceWithShares, 'costs'>> & { costs?: WithTypedArrays<Costs> };
