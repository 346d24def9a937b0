// The seasons that a catalogue's items share: those of the mean, over the items on sale, of sales over the item's mean.
import { indicesOf, type Stretch } from './seasons.js';

/** An item that sells rarely says little, so its weight is the share of periods in which it sells. */
export type Member = Stretch & { weight: number };

/** With fewer items, one of them would set the seasons of the others. */
const LEAST_ITEMS = 3;

/** The weighted sums of one period's shares, and the two extreme shares with their weights. */
class Shares {
  count = 0;
  sum = 0;
  squares = 0;
  weights = 0;
  squaredWeights = 0;
  private lowest = Infinity;
  private lowestWeight = 0;
  private highest = -Infinity;
  private highestWeight = 0;

  /** The extremes are held back, so that no single item moves the mean. */
  add(share: number, weight: number): void {
    if (share > this.highest) {
      const [lesser, itsWeight] = [this.highest, this.highestWeight];
      this.highest = share;
      this.highestWeight = weight;
      if (itsWeight > 0) this.add(lesser, itsWeight);
    } else if (share < this.lowest) {
      this.include(this.lowest, this.lowestWeight);
      this.lowest = share;
      this.lowestWeight = weight;
    } else {
      this.include(share, weight);
    }
  }

  private include(share: number, weight: number): void {
    if (weight === 0) return;
    this.count++;
    this.sum += weight * share;
    this.squares += weight * share * share;
    this.weights += weight;
    this.squaredWeights += weight * weight;
  }
}

/** From the members' sales between two places in time. */
export function sharedIndices(
  members: readonly Member[],
  season: number,
  [first, last]: [number, number],
  isTested: boolean,
): number[] | undefined {
  const shares = Array.from({ length: last - first }, () => new Shares());
  let items = 0;
  for (const { sales, offset, start, end, weight } of members) {
    let sum = 0;
    let count = 0;
    for (let t = start; t < end; t++) {
      if (!(sales[t] >= 0)) continue;
      sum += sales[t];
      count++;
    }
    // The mean of less than a season would take in part of the season itself.
    if (sum === 0 || end - start < season) continue;
    items++;
    for (let t = start; t < end; t++)
      if (sales[t] >= 0) shares[offset + t - first].add((sales[t] * count) / sum, weight);
  }
  const start = shares.findIndex(({ count }) => count > 0);
  if (items < LEAST_ITEMS || start < 0) return undefined;

  const means = shares.map(({ sum, weights }) => sum / weights);
  let [variance, measured] = [0, 0];
  shares.forEach(({ squares, weights, squaredWeights, count }, place) => {
    const others = (weights * weights) / squaredWeights - 1;
    if (!(others > 1e-6)) return;
    // Without their extremes, the items agree more than they really do.
    variance += ((squares / weights - means[place] ** 2) / others) * ((count + 2) / count) ** 2;
    measured++;
  });
  // How the items disagree is the only measure of noise in the first season. Later seasons outweigh it.
  const noise = { variance: variance / Math.max(measured, 1), degrees: Math.min(measured, season) };
  return indicesOf({ sales: means, offset: first, start, end: means.length }, season, { noise, isTested });
}
