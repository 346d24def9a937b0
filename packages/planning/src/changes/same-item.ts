import { itemKey } from '@lotwise/core/internal';

/** Finds an item among `names`, however it is spelt. A spelling that fits several of them finds none. */
export function itemFinder(names: readonly string[]): (name: string) => string | undefined {
  const exact = new Set(names);
  const byKey = new Map<string, string | undefined>();
  for (const name of exact) byKey.set(itemKey(name), byKey.has(itemKey(name)) ? undefined : name);
  return (name) => (exact.has(name) ? name : byKey.get(itemKey(name)));
}
