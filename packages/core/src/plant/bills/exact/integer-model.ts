import type { Milp } from '../../../benders/milp.js';
import type { BillNetwork } from '../../../engine/bills.js';
import type { LinearModel } from './linear-model.js';

/** Writes a model into an empty MILP, with whole setups and lots and with costs in `costUnit`. Returns the whole columns. */
export function addNetwork(milp: Milp, model: LinearModel, network: BillNetwork, costUnit: number): number[] {
  const { cost, lower, upper, rows, setups, lotColumn } = model;
  const isWhole = (route: number): boolean =>
    network.multiple[network.firstRoute.findLastIndex((first) => first <= route)] > 0;
  const integers: number[] = [];
  const whole = new Set(setups.map(({ setup }) => setup));
  for (const [at, column] of lotColumn.entries()) {
    if (column >= 0 && isWhole(Math.floor(at / network.periods))) whole.add(column);
  }
  for (const [column, each] of cost.entries()) {
    if (whole.has(column)) integers.push(milp.integer(each / costUnit, upper[column]));
    else milp.column(each / costUnit, lower[column], upper[column]);
  }
  milp.column(model.constant / costUnit, 1, 1);
  for (const row of rows) milp.row(row.terms, row.lower, row.upper);
  for (const { lot, setup, least, most } of setups) {
    milp.row(
      [
        [setup, most],
        [lot, -1],
      ],
      0,
    );
    if (least > 0)
      milp.row(
        [
          [lot, 1],
          [setup, -least],
        ],
        0,
      );
  }
  return integers;
}
