/** At most `most` of the items, evenly spaced. */
export function evenSample<Item>(items: readonly Item[], most = 2000): Item[] {
  const count = Math.min(Math.floor(most), items.length);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}

export function groupedBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function sumOf<Item>(items: readonly Item[], pick: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + pick(item), 0);
}

export function meanOf(values: number | readonly number[] = 0): number {
  if (typeof values === 'number') return values;
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

export function medianOf(values: ArrayLike<number>): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

/** The running total. */
export function toDate(values: readonly number[], start = 0): number[] {
  let sum = start;
  return values.map((value) => (sum += value));
}
