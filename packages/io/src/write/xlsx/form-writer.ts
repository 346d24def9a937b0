import type { Cell, Column } from '../sheet.js';
import type { Book } from './book.js';
import { headingStyle, type Styler, stylerOf, widthOf } from './column-looks.js';
import type { Style } from './styles.js';
import type { Worksheet } from './worksheet.js';

/** Writes a tab that is a document: a title, and small tables that share their columns. */
export class FormWriter {
  readonly sheet: Worksheet;
  private readonly stylers: Styler[];

  /** The columns are fitted to `sample`. */
  constructor(
    book: Book,
    name: string,
    private readonly columns: readonly Column[],
    sample: readonly Cell[][],
  ) {
    const cells = columns.map((_, at) => sample.map((row) => row[at]));
    this.stylers = columns.map((column, at) => stylerOf(column, cells[at]));
    this.sheet = book.newSheet({ name, widths: columns.map((column, at) => widthOf(column, cells[at])) });
  }

  readonly title = (text: string): this => this.line(text, 'title');
  readonly label = (text: string): this => this.line(text, 'label');
  readonly note = (text: string): this => this.line(text, 'note');
  readonly blank = (): this => this.line(null);

  headings(): this {
    const { columns } = this;
    this.sheet.addRow(
      columns.map(({ heading }) => heading),
      (_, at) => headingStyle(columns[at]),
    );
    return this;
  }

  rows(rows: readonly Cell[][]): this {
    for (const row of rows) this.sheet.addRow(row, (cell, at) => (cell === null ? undefined : this.stylers[at](cell)));
    return this;
  }

  /** The total of the last column. */
  total(label: string, value: number): this {
    const cells = this.columns.map((_, at): Cell => (at === 0 ? label : null)).with(-1, value);
    this.sheet.addRow(cells, (cell) => (cell === value ? 'total' : 'totalLabel'));
    return this;
  }

  private line(text: Cell, style?: Style): this {
    this.sheet.addRow([text], () => style);
    return this;
  }
}
