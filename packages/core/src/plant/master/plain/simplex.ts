// The master's linear program: give each group's columns weights that add up to 1, so that
//
//     Σ weight·load + slack − overload = capacity   in each row,   at the least  Σ weight·cost + penalty·overload
//
// One column of each group, its key, stands for the group's row (generalised upper bounding, Dantzig and Van Slyke
// 1967). The basis then has a place for each resource and period, and none for an item. No bound rests on this
// arithmetic: it only proposes prices and plans.
import { Column } from '../../item/column.js';
import { WORK } from '../../tuning.js';
import type { Workspace } from '../../workspace.js';

/** A weight this small is none. */
const NO_WEIGHT = 1e-10;
const LEAST_PIVOT = 1e-8;
/** A dual step has a choice of pivots, and the primal method mends what passing over the small ones leaves. */
const LEAST_DUAL_PIVOT = 1e-6;
/** Plans that differ by next to nothing make a basis nearly singular. With rates past this, its inverse is mostly rounding. */
const MOST_RATE = 1e10;
/** How far a pivot may differ, relative to itself, when it is worked out by row and by column. */
const PIVOT_DOUBT = 1e-4;
const COST_TOLERANCE = 1e-9;
const PIVOTS_PER_FACTORING = 200;
/** Once pricing has found a column, it looks at only this many more for each row. */
const LOOK_AHEAD = 2;
/** After so many pivots in a row that move no weight, the weights are shaken by about this much. */
const MOST_IDLE_PIVOTS = 8;
const SHAKE = 1e-5;
const LOGICAL = -1;

export interface Group {
  key: Column;
  /** The columns that may enter. */
  columns: Column[];
  admits(column: Column): boolean;
}

export interface Basis {
  keys: Column[];
  basics: Column[];
  owners: number[];
  /** With it, going back takes no factoring. */
  factors?: { inverse: Float64Array; pivots: number };
}

export class Simplex {
  /** What one more unit of each row is worth. Indexed like the columns' rows, as `capacity` is. */
  readonly prices: Float64Array;
  /** At each place of the basis: its column, that column's group, and its weight. */
  readonly basics: Column[];
  readonly owners: number[];
  readonly weights: Float64Array;
  private readonly size: number;
  private readonly placeOf: Int32Array;
  private readonly slacks: Column[];
  private readonly overloads: Column[];
  /** `inverse[row·size + place]` */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  private readonly pivotRow: Float64Array;
  private readonly scratch: Float64Array;
  /** Over each group's basic columns, and 0 between uses. */
  private readonly groupWeight: Float64Array;
  private readonly groupDirection: Float64Array;
  private pivots = 0;
  private nextGroup = 0;
  private idlePivots = 0;
  private isShaken = false;

  /** Loads on other rows than `rows` are left out. `units` holds a typical load for each row, and `costScale` is a typical column's cost. */
  constructor(
    readonly groups: readonly Group[],
    readonly rows: readonly number[],
    private readonly capacity: Float64Array,
    units: Float64Array,
    private readonly costScale: number,
    private readonly workspace: Workspace,
  ) {
    this.size = rows.length;
    this.prices = new Float64Array(capacity.length);
    this.pivotRow = new Float64Array(capacity.length);
    this.scratch = new Float64Array(capacity.length);
    this.placeOf = new Int32Array(capacity.length).fill(-1);
    for (const [place, row] of rows.entries()) this.placeOf[row] = place;
    this.slacks = rows.map((row) => new Column(0, false, [], [], [row], [units[row]]));
    this.overloads = rows.map((row) => new Column(0, false, [], [], [row], [-units[row]]));
    this.basics = this.slacks.slice();
    this.owners = rows.map(() => LOGICAL);
    this.weights = new Float64Array(this.size);
    this.direction = new Float64Array(this.size);
    this.inverse = new Float64Array(this.size ** 2);
    this.groupWeight = new Float64Array(groups.length);
    this.groupDirection = new Float64Array(groups.length);
    this.restart();
  }

  /** For an overload of one of a row's `units`: the same for all rows, or one for each. */
  setPenalty(penalty: number | Float64Array): void {
    for (const column of this.overloads) column.cost = typeof penalty === 'number' ? penalty : penalty[column.rows[0]];
  }

  /** Whether a row is overloaded by more than its slack. */
  isOverloaded(slack: Float64Array): boolean {
    return this.basics.some(
      ({ rows, loads }, place) =>
        this.owners[place] === LOGICAL &&
        this.weights[place] > NO_WEIGHT &&
        -loads[0] * this.weights[place] > slack[rows[0]] &&
        loads[0] < 0,
    );
  }

  get objective(): number {
    let sum = 0;
    for (const { key } of this.groups) sum += key.cost;
    for (let place = 0; place < this.size; place++) sum += this.weights[place] * this.netCost(place);
    return sum;
  }

  save(withFactors: boolean): Basis {
    const factors = withFactors ? { inverse: this.inverse.slice(), pivots: this.pivots } : undefined;
    return {
      keys: this.groups.map(({ key }) => key),
      basics: this.basics.slice(),
      owners: this.owners.slice(),
      factors,
    };
  }

  restore({ keys, basics, owners, factors }: Basis): void {
    for (let g = 0; g < keys.length; g++) this.groups[g].key = keys[g];
    if (!factors) {
      this.factor(basics, owners);
      return;
    }
    for (let place = 0; place < this.size; place++) {
      this.basics[place] = basics[place];
      this.owners[place] = owners[place];
    }
    this.inverse.set(factors.inverse);
    this.pivots = factors.pivots;
  }

  /** `changed` lists the groups that may no longer admit a column of the basis. Returns whether the weights moved. */
  optimise(changed: readonly number[] = []): boolean {
    if (this.pivots > PIVOTS_PER_FACTORING + this.size) this.factor(this.basics.slice(), this.owners.slice());
    this.computeWeights();
    this.computePrices();
    this.makeFeasible(changed);
    this.isShaken = false;
    const hasMoved = this.descend(true);
    if (this.isShaken) {
      this.computeWeights();
      this.makeFeasible([]);
      this.descend(false);
    }
    return hasMoved;
  }

  private makeFeasible(changed: readonly number[]): void {
    if (this.regainFeasibility(changed)) return;
    for (const g of changed) this.replaceBannedKey(g);
    this.restart();
    this.computePrices();
  }

  /** Plans that fill every row exactly tie every step at 0, and the method cycles. This moves the capacities a little. */
  private shake(): void {
    const { size, weights, workspace } = this;
    for (let place = 0; place < size; place++) {
      weights[place] =
        weights[place] > SHAKE ? weights[place] * (1 - SHAKE * workspace.draw(2, 4)) : SHAKE * workspace.draw(0.5, 1);
    }
    this.isShaken = true;
    this.idlePivots = 0;
  }

  /** Starts from the keys alone, which slack or overload can always balance. */
  private restart(): void {
    this.factor([], []);
    this.computeWeights();
    for (let place = 0; place < this.size; place++) {
      if (this.weights[place] >= 0) continue;
      this.basics[place] = this.overloads[place];
      this.inverse[place * this.size + place] *= -1;
      this.weights[place] *= -1;
    }
  }

  /** Builds the inverse by pivoting these columns into a basis of slacks. One that does not fit is left out. */
  private factor(basics: readonly Column[], owners: readonly number[]): void {
    const { size, inverse, direction } = this;
    const isTaken = new Array<boolean>(size).fill(false);
    const setLogical = (column: Column): number => {
      const place = this.placeOf[column.rows[0]];
      this.basics[place] = column;
      this.owners[place] = LOGICAL;
      inverse[place * size + place] = 1 / column.loads[0];
      return place;
    };
    inverse.fill(0);
    this.slacks.forEach(setLogical);
    for (let at = 0; at < basics.length; at++) if (owners[at] === LOGICAL) isTaken[setLogical(basics[at])] = true;
    for (let at = 0; at < basics.length; at++) {
      if (owners[at] === LOGICAL) continue;
      this.computeDirection(basics[at], owners[at]);
      let [best, largest] = [-1, LEAST_PIVOT];
      for (let place = 0; place < size; place++) {
        if (isTaken[place] || Math.abs(direction[place]) <= largest) continue;
        best = place;
        largest = Math.abs(direction[place]);
      }
      if (best < 0) continue;
      isTaken[best] = true;
      this.pivot(best, basics[at], owners[at], 0);
    }
    this.pivots = 0;
  }

  private netCost(place: number): number {
    const owner = this.owners[place];
    return this.basics[place].cost - (owner === LOGICAL ? 0 : this.groups[owner].key.cost);
  }

  private computeWeights(): void {
    const { rows, scratch: free, weights } = this;
    for (const row of rows) free[row] = this.capacity[row];
    for (const { key } of this.groups) key.addLoadTo(free, -1);
    weights.fill(0);
    for (const row of rows) this.addInverse(weights, row, free[row]);
    this.workspace.work += WORK.scannedColumn * this.groups.length;
  }

  private computePrices(): void {
    const { size, inverse, direction: costs } = this;
    for (let place = 0; place < size; place++) costs[place] = this.netCost(place);
    for (let at = 0; at < size; at++) {
      let sum = 0;
      for (let place = 0, start = at * size; place < size; place++) sum -= costs[place] * inverse[start + place];
      this.prices[this.rows[at]] = sum;
    }
    this.workspace.work += size * size;
  }

  private addInverse(sums: Float64Array, row: number, factor: number): void {
    const { size, inverse } = this;
    const start = this.placeOf[row] * size;
    if (start < 0) return;
    for (let place = 0; place < size; place++) sums[place] += factor * inverse[start + place];
    this.workspace.work += size;
  }

  /** How fast each basic weight falls as the column's rises. */
  private computeDirection({ rows, loads }: Column, owner: number): void {
    const { direction } = this;
    for (let place = 0; place < this.size; place++) direction[place] = 0;
    if (owner === LOGICAL) {
      this.addInverse(direction, rows[0], loads[0]);
      return;
    }
    // A plan shares most of its lots with the key, and those cancel.
    const { key } = this.groups[owner];
    const net = this.scratch;
    for (let at = 0; at < key.rows.length; at++) net[key.rows[at]] = 0;
    for (let at = 0; at < rows.length; at++) net[rows[at]] = loads[at];
    key.addLoadTo(net, -1);
    for (let at = 0; at < rows.length + key.rows.length; at++) {
      const row = at < rows.length ? rows[at] : key.rows[at - rows.length];
      if (net[row] !== 0) this.addInverse(direction, row, net[row]);
      net[row] = 0;
    }
  }

  private get isDirectionSound(): boolean {
    const { size, direction } = this;
    let sum = 0;
    for (let place = 0; place < size; place++) sum += Math.abs(direction[place]);
    return sum < MOST_RATE;
  }

  /** Puts the column whose direction was last computed in `place`. */
  private pivot(place: number, column: Column, owner: number, reducedCost: number): void {
    const { size, inverse, direction, weights } = this;
    const step = weights[place] / direction[place];
    for (let other = 0; other < size; other++) weights[other] -= step * direction[other];
    weights[place] = step;
    for (let at = 0; at < size; at++) {
      const start = at * size;
      const factor = inverse[start + place] / direction[place];
      if (factor === 0) continue;
      for (let other = 0; other < size; other++) inverse[start + other] -= factor * direction[other];
      inverse[start + place] = factor;
      this.prices[this.rows[at]] -= reducedCost * factor;
      this.workspace.work += size;
    }
    this.basics[place] = column;
    this.owners[place] = owner;
    column.lastUse = Math.max(column.lastUse, this.workspace.work);
    this.workspace.work += WORK.pivotRow * size;
    this.pivots++;
  }

  /** Makes the basic column in `place` its group's key, and puts the key there. */
  private swapKey(place: number): void {
    const { size, inverse, owners, weights } = this;
    const group = this.groups[owners[place]];
    let keyWeight = 1 - weights[place];
    for (let at = 0; at < size; at++) inverse[at * size + place] *= -1;
    for (let other = 0; other < size; other++) {
      if (other === place || owners[other] !== owners[place]) continue;
      keyWeight -= weights[other];
      for (let at = 0; at < size; at++) inverse[at * size + place] -= inverse[at * size + other];
    }
    weights[place] = keyWeight;
    [group.key, this.basics[place]] = [this.basics[place], group.key];
  }

  private replaceBannedKey(g: number): void {
    const group = this.groups[g];
    if (group.admits(group.key)) return;
    group.key = group.columns.reduce((a, b) => (b.valueAt(this.prices) < a.valueAt(this.prices) ? b : a));
  }

  private reducedCost(column: Column, owner: number): number {
    return column.valueAt(this.prices) - (owner === LOGICAL ? 0 : this.groups[owner].key.valueAt(this.prices));
  }

  /** The dual simplex method: first the banned columns leave, then those of negative weight. */
  private regainFeasibility(changed: readonly number[]): boolean {
    const { owners, basics } = this;
    for (const g of changed) {
      const group = this.groups[g];
      for (let place = 0; place < this.size; place++) {
        if (owners[place] !== g || group.admits(basics[place])) continue;
        if (!this.dualPivot(place) && !(Math.abs(this.weights[place]) <= NO_WEIGHT && this.dualPivot(place, -1))) {
          return false;
        }
      }
      if (group.admits(group.key)) continue;
      const place = owners.indexOf(g);
      if (place >= 0) {
        this.swapKey(place);
        if (!this.dualPivot(place)) return false;
      } else {
        this.replaceBannedKey(g);
        this.computeWeights();
      }
    }
    for (let count = 0; count < 20 + 5 * this.size; count++) {
      const place = this.mostNegative();
      if (place < 0) return true;
      if (!this.dualPivot(place)) return false;
    }
    return false;
  }

  /** The place of the most negative weight, after any swap that it takes to give a key one. */
  private mostNegative(): number {
    const { size, owners, weights, groupWeight } = this;
    let [best, least, isKey] = [-1, -NO_WEIGHT, false];
    for (let place = 0; place < size; place++)
      if (owners[place] !== LOGICAL) groupWeight[owners[place]] += weights[place];
    for (let place = 0; place < size; place++) {
      const keyWeight = owners[place] === LOGICAL ? 1 : 1 - groupWeight[owners[place]];
      if (Math.min(weights[place], keyWeight) >= least) continue;
      best = place;
      least = Math.min(weights[place], keyWeight);
      isKey = keyWeight < weights[place];
    }
    for (let place = 0; place < size; place++) if (owners[place] !== LOGICAL) groupWeight[owners[place]] = 0;
    if (isKey) this.swapKey(best);
    return best;
  }

  /** Takes the weight in `place` to 0, by the column that costs least for it. */
  private dualPivot(place: number, turn = 1): boolean {
    const { size, rows, pivotRow, prices, groups } = this;
    const sign = this.weights[place] > 0 ? turn : -turn;
    const nudge = COST_TOLERANCE * this.costScale;
    let [owner, ratio, expected] = [LOGICAL, Infinity, 0];
    let entering: Column | undefined;
    for (let at = 0; at < size; at++) {
      const entry = sign * this.inverse[at * size + place];
      pivotRow[rows[at]] = entry;
      const column = entry > 0 ? this.slacks[at] : this.overloads[at];
      const rate = entry * column.loads[0];
      if (rate <= LEAST_DUAL_PIVOT || column === this.basics[place]) continue;
      const cost = Math.max(column.valueAt(prices), 0) + nudge;
      if (cost >= ratio * rate) continue;
      ratio = cost / rate;
      expected = rate;
      entering = column;
    }
    for (let g = 0; g < groups.length; g++) {
      const { key, columns } = groups[g];
      const keyRate = key.loadAt(pivotRow);
      const keyValue = key.valueAt(prices);
      for (const column of columns) {
        const rate = column.loadAt(pivotRow) - keyRate;
        if (rate <= LEAST_DUAL_PIVOT || column === this.basics[place]) continue;
        const cost = Math.max(column.valueAt(prices) - keyValue, 0) + nudge;
        if (cost >= ratio * rate) continue;
        ratio = cost / rate;
        expected = rate;
        entering = column;
        owner = g;
      }
      this.workspace.work += 1.5 * WORK.scannedColumn * (columns.length + 1);
    }
    if (!entering) return false;
    this.computeDirection(entering, owner);
    if (!(this.isDirectionSound && Math.abs(sign * this.direction[place] - expected) < PIVOT_DOUBT * expected))
      return false;
    this.pivot(place, entering, owner, this.reducedCost(entering, owner));
    return true;
  }

  /** The primal simplex method, with partial pricing. */
  private descend(mayShake: boolean): boolean {
    const { size, groups, prices } = this;
    const mostPivots = 50 * (size + groups.length);
    this.idlePivots = 0;
    for (let count = 0; count < mostPivots; count++) {
      if (mayShake && this.idlePivots > MOST_IDLE_PIVOTS) this.shake();
      if (count % 64 === 63 && this.workspace.isStopped) break;
      let [owner, least] = [LOGICAL, -COST_TOLERANCE * this.costScale];
      let entering: Column | undefined;
      for (let at = 0; at < size; at++) {
        const price = prices[this.rows[at]];
        const column = price < 0 ? this.slacks[at] : this.overloads[at];
        const cost = column.cost + price * column.loads[0];
        if (cost >= least || -cost <= COST_TOLERANCE * column.cost) continue;
        least = cost;
        entering = column;
      }
      for (let seen = 0, ahead = LOOK_AHEAD * size; seen < groups.length && ahead > 0; seen++) {
        const g = this.nextGroup;
        this.nextGroup = g + 1 < groups.length ? g + 1 : 0;
        const { key, columns } = groups[g];
        if (columns.length === 1 && columns[0] === key) continue;
        const keyValue = key.valueAt(prices);
        for (const column of columns) {
          const cost = column.valueAt(prices) - keyValue;
          if (cost >= least || -cost <= COST_TOLERANCE * Math.abs(keyValue)) continue;
          least = cost;
          entering = column;
          owner = g;
        }
        if (entering) ahead -= columns.length;
        this.workspace.work += WORK.scannedColumn * (columns.length + 1);
      }
      if (!entering || !this.enter(entering, owner, least)) return count > 0;
      if (this.pivots > 4 * PIVOTS_PER_FACTORING + size) {
        this.factor(this.basics.slice(), this.owners.slice());
        this.computeWeights();
        this.computePrices();
      }
    }
    return true;
  }

  /** Raises a column's weight until a basic one's, or a key's, falls to 0. Of ties, the steepest leaves. */
  private enter(column: Column, owner: number, reducedCost: number): boolean {
    const { size, owners, weights, direction, groupWeight, groupDirection } = this;
    this.computeDirection(column, owner);
    if (!this.isDirectionSound) {
      this.restart();
      this.computePrices();
      return true;
    }
    if (owner !== LOGICAL) groupDirection[owner] = 1;
    for (let place = 0; place < size; place++) {
      if (owners[place] === LOGICAL) continue;
      groupWeight[owners[place]] += weights[place];
      groupDirection[owners[place]] -= direction[place];
    }
    const nudge = NO_WEIGHT / 100;
    let step = owner === LOGICAL || owners.includes(owner) ? Infinity : 1;
    let [leaving, isKey] = [-1, false];
    for (let place = 0; place < size; place++) {
      const rate = direction[place];
      if (rate > LEAST_PIVOT && Math.max(weights[place], 0) + nudge < step * rate) {
        step = (Math.max(weights[place], 0) + nudge) / rate;
        leaving = place;
        isKey = false;
      }
      const g = owners[place];
      if (g === LOGICAL || groupDirection[g] <= LEAST_PIVOT) continue;
      const keyStep = (Math.max(1 - groupWeight[g], 0) + nudge) / groupDirection[g];
      if (keyStep >= step) continue;
      step = keyStep;
      leaving = place;
      isKey = true;
    }
    if (isKey) {
      direction[leaving] = groupDirection[owners[leaving]];
      this.swapKey(leaving);
    }
    if (owner !== LOGICAL) groupDirection[owner] = 0;
    for (const g of owners) if (g !== LOGICAL) groupWeight[g] = groupDirection[g] = 0;
    if (step === Infinity) return false;
    this.idlePivots = step < 100 * NO_WEIGHT ? this.idlePivots + 1 : 0;
    if (leaving >= 0) this.pivot(leaving, column, owner, reducedCost);
    else {
      for (let place = 0; place < size; place++) weights[place] -= direction[place];
      this.groups[owner].key = column;
      column.lastUse = Math.max(column.lastUse, this.workspace.work);
    }
    return true;
  }
}
