/** One plan of an item, as the master sees it. Its costs include the forecast's revenue. */
export class Column {
  /** When the master last used it. Old columns are dropped first. */
  lastUse = 0;
  /** Whether the compiled masters have been given it. */
  isCompiled = false;

  constructor(
    /** The plan's worst case, or an estimate of it that no result may rest on. */
    public cost: number,
    public isEstimate: boolean,
    /** The slots that pay for a setup, in rising order, and their lots. A lot may be 0 where the setup was forced. */
    readonly setups: readonly number[],
    readonly lots: readonly number[],
    /** The rows that it loads, one for each resource and period, and by how much. */
    readonly rows: readonly number[],
    readonly loads: readonly number[],
    /** Equal for equal plans. */
    readonly fingerprint = 0,
  ) {}

  /** The loads, each times its row's weight. */
  loadAt(weights: Float64Array): number {
    const { rows, loads } = this;
    let sum = 0;
    for (let at = 0; at < rows.length; at++) sum += weights[rows[at]] * loads[at];
    return sum;
  }

  valueAt(prices: Float64Array): number {
    return this.cost + this.loadAt(prices);
  }

  addLoadTo(load: Float64Array, weight: number): void {
    for (let at = 0; at < this.rows.length; at++) load[this.rows[at]] += weight * this.loads[at];
  }

  addLotsTo(lots: Float64Array, weight = 1): Float64Array {
    for (let at = 0; at < this.setups.length; at++) lots[this.setups[at]] += weight * this.lots[at];
    return lots;
  }
}

/** Plans of one item, with weights that add up to 1. */
export type Mix = { column: Column; weight: number }[];

export const heaviestOf = (mix: Mix): Column => mix.reduce((a, b) => (b.weight > a.weight ? b : a)).column;
