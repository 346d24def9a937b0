// An item may have a line for each location or customer. Those add up.
import { note } from '../diagnostics.js';
import { type Column, type Profile, withRole } from '../profile/columns.js';
import { quote } from '../words.js';
import type { Layout, Part } from './layout.js';

export const partColumns = (columns: Column[]): Column[] => withRole(columns, 'location', 'customer');

export function partAt({ grid }: Profile, columns: Column[], line: number): Part | undefined {
  if (columns.length === 0) return undefined;
  const joined = (some: Column[]): string => some.map(({ index }) => grid.text(line, index)).join('\t');
  return { key: joined(columns), site: joined(columns.filter(({ role }) => role === 'location')) };
}

/** Says what was summed, if any item has several parts. */
export function noteParts({ grid }: Profile, columns: Column[], layout: Layout): void {
  if (columns.length === 0) return;
  const first = new Map<string | undefined, string>();
  const isSummed = [...layout.series, ...layout.settings].some(({ item, part }) => {
    if (part && !first.has(item)) first.set(item, part.key);
    return part !== undefined && first.get(item) !== part.key;
  });
  if (!isSummed) return;
  const names = columns.map(({ name }) => quote(name)).join(', ');
  layout.diagnostics.push(note('summed-parts', grid.place(), `summed over ${names}`));
  for (const { index, role } of columns) if (role) layout.roles.set(index, role);
}
