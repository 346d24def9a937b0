import type { Instance } from '@lotwise/core';

/** An item that is not sold. Its parents' draws are certain and never wait, so it has no band and no cost of shortage. */
export function asComponent(item: Instance & { forecastError?: unknown }): Instance {
  const { deviation, deviationBelow, deviationAbove, forecastError, budget, costs, ...rules } = item;
  const { backorder, price, ...others } = costs ?? {};
  return { ...rules, ...(costs && { costs: others }) };
}
