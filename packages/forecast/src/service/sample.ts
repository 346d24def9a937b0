export interface Drawn<Item> {
  item: Item;
  /** The items that it stands for. */
  weight: number;
}

/** About `most` of the items that sold, picked with a chance in proportion to their sales, and weighted back. */
export function sampleByVolume<Item>(
  items: readonly Item[],
  volumeOf: (item: Item) => number,
  most: number,
): Drawn<Item>[] {
  const volumes = items.map(volumeOf);
  const selling = volumes.filter((volume) => volume > 0);
  const step = selling.length > most ? selling.reduce((a, b) => a + b) / most : 0;
  let carried = step / 2;
  return items.flatMap((item, index) => {
    const volume = volumes[index];
    if (volume >= step) return { item, weight: 1 };
    carried += volume;
    if (carried < step) return [];
    carried -= step;
    return { item, weight: step / volume };
  });
}
