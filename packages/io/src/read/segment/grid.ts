import { type Cell, columnLetters, type Sheet, textOf } from '../decode/sheet.js';
import { isNumeric } from '../lexicon/numbers.js';
import { quote } from '../words.js';

/** A sheet seen as lines of cells: its rows, or its columns. Layouts that mirror each other then share their code. */
export class Grid {
  constructor(
    readonly sheet: Sheet,
    readonly linesAreColumns = false,
  ) {}

  get mirrored(): Grid {
    return new Grid(this.sheet, !this.linesAreColumns);
  }

  at(line: number, position: number): Cell {
    return this.linesAreColumns ? this.sheet.rows[position]?.[line] : this.sheet.rows[line]?.[position];
  }

  text(line: number, position: number): string {
    return textOf(this.at(line, position));
  }

  get sheetPlace(): string {
    const { file, name } = this.sheet;
    return [file, name !== undefined && `sheet ${quote(name)}`].filter(Boolean).join(', ');
  }

  lineName(line: number): string {
    return this.linesAreColumns ? `column ${columnLetters(line)}` : `row ${line + 1}`;
  }

  place(line: number, position?: number): string {
    const parts = [this.lineName(line), position === undefined ? '' : this.mirrored.lineName(position)];
    return [this.sheetPlace, ...(this.linesAreColumns ? parts.reverse() : parts)].filter(Boolean).join(', ');
  }

  /** What most of a line's filled cells are, of the first few. */
  kindOf(line: number, positions: readonly number[]): 'numbers' | 'text' | 'blank' {
    let numbers = 0;
    let filled = 0;
    for (let index = 0; index < positions.length && filled < 50; index++) {
      const cell = this.at(line, positions[index]);
      filled += Number(cell !== undefined);
      numbers += Number(isNumeric(cell));
    }
    return filled === 0 ? 'blank' : 2 * numbers >= filled ? 'numbers' : 'text';
  }
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(to - from, 0) }, (_, index) => from + index);
}

export function groupBy<Key, Member>(members: readonly Member[], keyOf: (member: Member) => Key): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) if (!groups.get(keyOf(member))?.push(member)) groups.set(keyOf(member), [member]);
  return groups;
}

/** `find`, asked only once about each key. */
export function remembering<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as Value;
}
