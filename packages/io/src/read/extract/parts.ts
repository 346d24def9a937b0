// An item may have a line for each location or customer. Those add up.

import type { Column } from '../profile/columns.js';
import type { Block } from '../segment/regions.js';
import { quote } from '../words.js';
import type { Layout, Part } from './layout.js';

export function partColumns(columns: Column[]): Column[] {
  return columns.filter(({ role, kind }) => (role === 'location' || role === 'customer') && kind !== 'blank');
}

export function partAt({ grid }: Block, columns: Column[], line: number): Part | undefined {
  if (columns.length === 0) return undefined;
  const joined = (some: Column[]): string => some.map(({ index }) => grid.text(line, index)).join('\t');
  return { key: joined(columns), site: joined(columns.filter(({ role }) => role === 'location')) };
}

/** Says what was summed, if any item has several parts. Tells whether one has. */
export function noteParts(layout: Layout, columns: Column[]): boolean {
  if (columns.length === 0) return false;
  const first = new Map<string | undefined, string>();
  const isSummed = [...layout.series, ...layout.settings].some(({ item, part }) => {
    if (part && !first.has(item)) first.set(item, part.key);
    return part !== undefined && first.get(item) !== part.key;
  });
  if (!isSummed) return false;
  layout.remarks.push(`summed over ${columns.map(({ name }) => quote(name)).join(', ')}`);
  for (const { index, role } of columns) if (role) layout.roles.set(index, role);
  return true;
}
