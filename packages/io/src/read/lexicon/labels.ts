// Cells as the labels of periods.
import { certaintyOf, familyOf, type Label, labelOf as labelOfText, unitAmong } from '@lotwise/core/internal';
import { type Cell, textOf } from '../decode/sheet.js';

export { certaintyOf, type DateOrder, familyOf, type Label, unitAmong, unitOfPrefix } from '@lotwise/core/internal';

/** `unit` is what the heading over the labels says they are: 2027-05 is a week under "Week". */
export function labelOf(cell: Cell, unit?: string): Label | undefined {
  if (typeof cell !== 'object') return cell === undefined ? undefined : labelOfText(cell, unit);
  return 'role' in cell && cell.role === 'period' ? labelOfText(cell.text, unit) : undefined;
}

/** How surely a cell is a period: see `certaintyOf`. */
export const certaintyOfCell = (cell: Cell): number => certaintyOf(familyOf(labelOf(cell)));

/** The family that most of these cells are labels of, and which of them are. */
export function mainFamily(cells: readonly Cell[], unit?: string): { family?: string; members: number[] } {
  const families = new Map<string, number[]>();
  const shared = unitAmong(cells, unit);
  cells.forEach((cell, index) => {
    const family = familyOf(labelOf(cell, shared));
    if (family === undefined) return;
    const members = families.get(family) ?? [];
    members.push(index);
    families.set(family, members);
  });
  let best: { family?: string; members: number[] } = { members: [] };
  const rank = ({ family, members }: typeof best): number => members.length * (certaintyOf(family) > 0 ? 8 : 1);
  for (const [family, members] of families) if (rank({ family, members }) > rank(best)) best = { family, members };
  return best;
}

/** What a heading says that the periods under it are. */
export function unitOfHeading(heading: Cell): string | undefined {
  const text = textOf(heading).toLowerCase();
  if (/week|wk|semaine|woche|kw|semana|settimana|周/.test(text)) return 'week';
  return /month|mois|monat|^m[eê]s|月/.test(text) ? 'month' : /quart|trimestre/.test(text) ? 'quarter' : undefined;
}
