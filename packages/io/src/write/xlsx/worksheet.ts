import { UNIX_DAY_SERIAL } from '@lotwise/core/internal';
import type { Cell } from '../sheet.js';
import { Part } from './archive.js';
import type { SheetChart } from './chart.js';
import { STYLE_ATTRIBUTES, type Style } from './styles.js';
import { columnName, DECLARATION, RELATIONS, reference, SPREADSHEET } from './xml.js';

export interface Layout {
  name: string;
  /** In characters, one for each column. */
  widths: readonly number[];
  /** A table's first row is frozen and has a filter, and this many of its columns are frozen too. */
  table?: { frozenColumns: number };
  /** The workbook opens on it. */
  isActive?: boolean;
}

/** Its tags, its place, its style and its number. */
const MOST_CELL_BYTES = 80;
const LINE_POINTS = 15;
/** A row is at most 409 points high. */
const MOST_LINES = 27;

/** A spreadsheet's number for a day, so that it sorts and shows in the reader's own way. Other text stays text. */
function asDate(cell: Cell): Cell {
  const time = typeof cell === 'string' && /^\d{4}-\d\d-\d\d$/.test(cell) ? Date.parse(cell) : Number.NaN;
  return Number.isNaN(time) ? cell : time / 86_400_000 + UNIX_DAY_SERIAL;
}

function view({ table, isActive }: Layout): string {
  const columns = table?.frozenColumns ?? 0;
  const split = `${columns > 0 ? `xSplit="${columns}" ` : ''}ySplit="1" topLeftCell="${columnName(columns)}2"`;
  const pane = table
    ? `<pane ${split} activePane="${columns > 0 ? 'bottomRight' : 'bottomLeft'}" state="frozen"/>`
    : '';
  return `<sheetViews><sheetView tabSelected="${isActive ? 1 : 0}" workbookViewId="0">${pane}</sheetView></sheetViews>`;
}

/** One tab, written row by row. */
export class Worksheet {
  readonly part: Part;
  rowCount = 0;
  /** They stand under the rows. */
  charts: SheetChart[] = [];
  private readonly columnNames: string[];
  private readonly cellStarts: string[];

  /** `textIndex` gives a text's place among the workbook's shared strings. */
  constructor(
    readonly number: number,
    readonly layout: Layout,
    private readonly textIndex: (text: string) => number,
  ) {
    this.columnNames = layout.widths.map((_, at) => columnName(at));
    this.cellStarts = this.columnNames.map((name) => `<c r="${name}`);
    const columns = layout.widths.map(
      (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
    );
    this.part = new Part(`xl/worksheets/sheet${number}.xml`)
      .write(`${DECLARATION}<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}">`)
      .write(`<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>${view(layout)}`)
      .write(`<cols>${columns.join('')}</cols><sheetData>`);
  }

  /** A blank cell is left out, unless it has a style. Text is never a formula. */
  addRow(cells: readonly Cell[], styleOf: (cell: Cell, column: number) => Style | undefined, lines = 1): void {
    const { part } = this;
    const row = String(++this.rowCount);
    part.reserve(MOST_CELL_BYTES * (cells.length + 1));
    part.ascii('<row r="');
    part.ascii(row);
    part.ascii(lines > 1 ? `" ht="${Math.min(lines, MOST_LINES) * LINE_POINTS}" customHeight="1">` : '">');
    for (let column = 0; column < cells.length; column++) {
      const style = styleOf(cells[column], column);
      const cell = style === 'date' ? asDate(cells[column]) : cells[column];
      if (cell === null && !style) continue;
      part.ascii(this.cellStarts[column]);
      part.ascii(row);
      part.ascii(style ? (STYLE_ATTRIBUTES.get(style) ?? '"') : '"');
      if (typeof cell !== 'string' && !Number.isFinite(cell)) {
        part.ascii('/>');
        continue;
      }
      part.ascii(typeof cell === 'string' ? ' t="s"><v>' : '><v>');
      part.number(typeof cell === 'string' ? this.textIndex(cell) : (cell as number));
      part.ascii('</v></c>');
    }
    part.ascii('</row>');
  }

  /** The cells of the whole sheet. */
  get extent(): string {
    return reference(this.layout.name, [0, 1], [this.columnNames.length - 1, this.rowCount]);
  }

  close(): void {
    const { table, widths } = this.layout;
    const isWide = widths.reduce((total, width) => total + width, 0) > 100;
    this.part
      .write('</sheetData>')
      .write(table ? `<autoFilter ref="A1:${this.columnNames.at(-1)}${this.rowCount}"/>` : '')
      .write(`<pageSetup orientation="${isWide ? 'landscape' : 'portrait'}" fitToHeight="0"/>`)
      .write(`${this.charts.length > 0 ? '<drawing r:id="rId1"/>' : ''}</worksheet>`);
  }
}
