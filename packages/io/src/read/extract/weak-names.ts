import { ChoiceError } from '../choice-error.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { GIVEN_NAMES, isField, roleOf } from '../lexicon/headings.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';

/** A line among items whose name, such as "Cap", is also a field's. */
interface Doubt {
  name: Cell;
  place: string;
  figures: Cell[];
  /** How many lines beside it are surely items. */
  others: number;
  /** Whether a heading over the names says that they are items. */
  isHeaded: boolean;
  layout: NonNullable<TableOptions['layout']>;
}

/** Demand varies and a limit seldom does. Where that and its neighbours disagree, the user decides. */
export function isItemAfterAll(doubt: Doubt, options: TableOptions, warnings: string[]): boolean {
  const { name, place, figures, others, isHeaded, layout } = doubt;
  const role = roleOf(name);
  if (!isField(role) || options.layout === layout || others === 0) return true;
  const [text, field] = [textOf(name), GIVEN_NAMES[role]];
  const varies = new Set(figures.filter((cell) => cell !== undefined).map(textOf)).size > 1;
  if (varies && (others > 1 || isHeaded)) return true;
  if (!varies && others < 2 && !isHeaded) {
    warnings.push(`${quote(text)} was read as the ${field}; if it is an item, give --layout ${layout}`);
    return false;
  }
  throw new ChoiceError(
    place,
    `${quote(text)} could be an item or the ${field}`,
    { option: 'layout', values: [layout] },
    { option: 'columns', values: [`${text}=${role}`] },
  );
}
