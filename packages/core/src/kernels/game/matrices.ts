// The cycle game's loops over matrices: tables of a cost for each (demand level, budget left).

/** Entry-wise minimum, into `target`. */
export function lowerTo(target: Float32Array, at: number, source: Float32Array, from: number, size: number): void {
  for (let i = 0; i < size; i++) {
    const value = source[from + i];
    if (value < target[at + i]) target[at + i] = value;
  }
}

/** The adversary's choice: what the row holds, or this level at its `cost` with `spend` less of the budget. */
export function raiseRow(
  target: Float32Array,
  at: number,
  source: Float32Array,
  from: number,
  spend: number,
  cost: number,
  width: number,
): void {
  const single = Math.fround(cost);
  for (let budget = spend; budget < width; budget++) {
    const value = single + source[from + budget - spend];
    if (value > target[at + budget]) target[at + budget] = value;
  }
}

/** The planner's choice among pairs of rows, a stock row and then a shortage row: the least of their larger. */
export function chooseRow(
  target: Float32Array,
  at: number,
  pairs: Float32Array,
  [from, to]: [number, number],
  stockCost: number,
  shortCost: number,
  width: number,
): void {
  const stockSingle = Math.fround(stockCost);
  const shortSingle = Math.fround(shortCost);
  const stride = 2 * width;
  let chosen = from * stride;
  for (let budget = 0; budget < width; budget++) {
    // Starting from the last budget's choice lets one comparison dismiss most of the others.
    let best =
      from < to
        ? Math.max(stockSingle + pairs[chosen + budget], shortSingle + pairs[chosen + budget + width])
        : Infinity;
    for (let pair = from * stride; pair < to * stride && best > -Infinity; pair += stride) {
      const shortage = shortSingle + pairs[pair + budget + width];
      if (shortage >= best) continue;
      const stock = stockSingle + pairs[pair + budget];
      if (stock >= best) continue;
      best = Math.max(stock, shortage);
      chosen = pair;
    }
    target[at + budget] = best;
  }
}
