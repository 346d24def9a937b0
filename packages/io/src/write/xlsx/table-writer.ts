import type { Cell, Sheet } from '../sheet.js';
import { sum } from '../sum.js';
import type { Book } from './book.js';
import { headingStyle, type Styler, stylerOf, widthOf } from './column-looks.js';
import type { Style } from './styles.js';
import type { Worksheet } from './worksheet.js';

/** The rows of a sheet, in Excel. */
export const MAX_ROWS = 1_048_576;
const ROWS_AT_ONCE = 256;
/** Widths come before the rows in a file, so they are fitted to the first cells only. */
const SAMPLE_CELLS = 100_000;

/** Writes a table as its rows come: on one tab, and on more where they pass Excel's limit. */
export class TableWriter {
  private readonly pages: Worksheet[] = [];
  private sample: Cell[][] | undefined = [];
  private readonly wraps: boolean;
  private widths: number[] = [];
  private stylers: Styler[] = [];

  constructor(
    private readonly book: Book,
    private readonly table: Omit<Sheet, 'rows'>,
    private readonly isActive = false,
  ) {
    this.wraps = table.columns.some(({ kind }) => kind === 'paragraph');
  }

  /** Rows that are added together stay on one tab. */
  async add(rows: readonly Cell[][]): Promise<void> {
    if (this.sample) {
      this.sample.push(...rows);
      if (this.sample.length * this.table.columns.length >= SAMPLE_CELLS) await this.flushSample(this.sample);
      return;
    }
    let page = this.pages.at(-1);
    if (!page || page.rowCount + rows.length > MAX_ROWS) page = this.newPage();
    for (const row of rows) page.addRow(row, this.styleOf, this.wraps ? this.linesOf(row) : 1);
    await page.part.drain();
  }

  async close(): Promise<Worksheet[]> {
    if (this.sample) await this.flushSample(this.sample);
    return this.pages;
  }

  private readonly styleOf = (cell: Cell, column: number): Style | undefined =>
    cell === null ? undefined : this.stylers[column](cell);

  /** LibreOffice does not fit a row to its wrapped text when it opens a file. */
  private linesOf(row: Cell[]): number {
    return this.table.columns.reduce((most, { kind }, at) => {
      const text = row[at];
      if (kind !== 'paragraph' || typeof text !== 'string') return most;
      const lines = text.split('\n').map(({ length }) => Math.ceil(length / this.widths[at]));
      return Math.max(most, sum(lines));
    }, 1);
  }

  private flushSample(sample: Cell[][]): Promise<void> {
    const { columns } = this.table;
    const cells = columns.map((_, at) => sample.map((row) => row[at] ?? null));
    this.widths = columns.map((column, at) => widthOf(column, cells[at]));
    this.stylers = columns.map((column, at) => stylerOf(column, cells[at]));
    this.sample = undefined;
    return this.add(sample);
  }

  private newPage(): Worksheet {
    const { name, columns, frozenColumns = 1 } = this.table;
    const isFirst = this.pages.length === 0;
    const page = this.book.newSheet({
      name: isFirst ? name : `${name} ${this.pages.length + 1}`,
      widths: this.widths,
      table: { frozenColumns },
      isActive: this.isActive && isFirst,
    });
    page.addRow(
      columns.map(({ heading }) => heading),
      (_, at) => headingStyle(columns[at]),
    );
    this.pages.push(page);
    return page;
  }
}

export async function writeTable(book: Book, sheet: Sheet, isActive = false): Promise<Worksheet[]> {
  const writer = new TableWriter(book, sheet, isActive);
  const rows: Cell[][] = [];
  for (const row of sheet.rows) if (rows.push(row) === ROWS_AT_ONCE) await writer.add(rows.splice(0));
  await writer.add(rows);
  return writer.close();
}
