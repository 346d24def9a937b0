// What the search charges for overload, row by row. A row that stays overloaded grows dearer until the overload moves
// on to one that can shed it (the breakout method, Morris 1993). While the plans fit, all grow cheaper again.
import type { ClusterRun } from '../cluster-run.js';
import type { Schedule } from '../schedule.js';

export class Penalties {
  /** For an overload of one of each row's units. */
  readonly rates: Float64Array;

  constructor(private readonly run: ClusterRun) {
    this.rates = new Float64Array(run.prices.length).fill(run.penalty);
  }

  /** On the rows that `counts`. */
  of(schedule: Schedule, counts: (row: number) => boolean = () => true): number {
    const { rates, run } = this;
    let sum = 0;
    for (let row = 0; row < rates.length && !schedule.fits; row++) {
      if (counts(row)) sum += (rates[row] * schedule.overloadAt(row)) / run.rows.units[row];
    }
    return sum;
  }

  /** Where nothing can fit, the least overload is the aim, so the rows stay alike. */
  adapt(schedule: Schedule): void {
    const { rates, run } = this;
    const { overloaded, beside, fitting, leastShare } = this.run.tuning.breakout;
    const isHard =
      run.gap > this.run.tuning.tree.wideGap && run.items.length <= this.run.tuning.neighbourhoods.mostItems;
    const [least, most] = [(isHard ? leastShare : 1) * run.penalty, run.penaltyOf(this.run.tuning.penalty.most / 1e3)];
    if (run.isInfeasible) rates.fill(rates.reduce((a, b) => Math.max(a, b)));
    for (let row = 0; row < rates.length; row++) {
      const rise = run.isInfeasible || schedule.overloadAt(row) > 0 ? overloaded : beside;
      rates[row] = Math.max(Math.min(rates[row] * (schedule.fits ? fitting : rise), most), least);
    }
  }
}
