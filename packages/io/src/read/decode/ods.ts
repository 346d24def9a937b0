// An OpenDocument spreadsheet (ODF 1.3, part 3, section 9). It stores equal neighbours once, with a count, and
// libraries expand those counts without a limit: a few hundred bytes can stand for billions of cells.
import { refusal } from '../diagnostics.js';
import { checkTableSize, MAX_LINE_BYTES } from '../limits.js';
import { codeFormat, durationCell, type NumberFormat, percentCell } from './number-formats.js';
import { type Cell, cellOf } from './sheet.js';
import { BookBuilder, type Cells, damaged, locked, MOST_COLUMNS, type SheetBuilder } from './sheet-builder.js';
import { type Attribute, readXml, type XmlReader } from './xml.js';
import type { Zip } from './zip.js';

const MANIFEST = 'META-INF/manifest.xml';
/** What a cell or a table may hold besides its own content: comments, drawings and inner tables. */
const FOREIGN = new Set([
  'annotation',
  'frame',
  'custom-shape',
  'g',
  'rect',
  'ellipse',
  'line',
  'shapes',
  'tracked-changes',
  'dde-links',
]);
const DURATION = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

function countOf(attribute: Attribute, name: string): number {
  const count = Number(attribute(name) ?? 1);
  if (!Number.isInteger(count) || count < 0) throw damaged();
  return count;
}

/** The little that styles say of values: which tables are hidden, and which numbers are shown as codes. */
class Styles implements XmlReader {
  readonly hidden = new Set<string | undefined>();
  /** Each number style, as the code that Excel would give it. */
  private readonly codes = new Map<string | undefined, string>();
  private isInText = false;
  private readonly formats = new Map<string | undefined, string | undefined>();
  private name: string | undefined;

  constructor(private readonly book: BookBuilder) {}

  open(tag: string, attribute: Attribute): void {
    if (tag === 'style' || tag.endsWith('-style')) {
      this.book.spend(0, 1);
      this.name = attribute(':name');
      if (tag !== 'style') this.codes.delete(this.name);
      if (tag === 'style') this.formats.set(this.name, attribute(':data-style-name'));
    } else if (tag === 'table-properties' && attribute(':display') === 'false') this.hidden.add(this.name);
    else if (tag === 'number') {
      const isWhole = !Number(attribute(':decimal-places')) && attribute(':grouping') !== 'true';
      this.extend(isWhole ? '0'.repeat(Math.min(Math.max(Number(attribute(':min-integer-digits')), 0) || 0, 30)) : '#');
    }
    this.isInText = tag === 'text';
  }

  text(text: string): void {
    if (this.isInText) this.extend(`"${text}"`);
    this.isInText = false;
  }

  formatOf(style: string | undefined): NumberFormat {
    return codeFormat(this.codes.get(this.formats.get(style) ?? '') ?? '');
  }

  private extend(part: string): void {
    this.codes.set(this.name, `${this.codes.get(this.name) ?? ''}${part}`.slice(0, 255));
  }
}

/** A cell, and the number of columns that repeat it. */
interface Run {
  column: number;
  count: number;
  cell: Cell;
  isFormula: boolean;
  isUncalculated: boolean;
}

class Content implements XmlReader {
  isSpreadsheet = false;
  private sheet: SheetBuilder | undefined;
  private columnStyles: { end: number; style: string | undefined }[] = [];
  private row = 0;
  private rowCount = 1;
  private isRowHidden = false;
  private column = 0;
  private runs: Run[] = [];
  private run: Run | undefined;
  /** The paragraphs so far of a cell that has no value but its text. */
  private words: string | undefined;
  private isInParagraph = false;
  private foreignDepth = 0;

  constructor(
    private readonly book: BookBuilder,
    private readonly styles: Styles,
  ) {}

  open(tag: string, attribute: Attribute): void {
    if (this.foreignDepth > 0 || FOREIGN.has(tag) || (tag === 'table' && this.sheet)) this.foreignDepth++;
    else if (tag === 'spreadsheet') this.isSpreadsheet = true;
    else if (!this.isSpreadsheet) this.styles.open(tag, attribute);
    else if (tag === 'table-cell' || tag === 'covered-table-cell') this.openCell(attribute, tag !== 'table-cell');
    else if (tag === 'p' || tag === 'h') this.isInParagraph = true;
    else if (tag === 's') this.add(' '.repeat(Math.min(countOf(attribute, ':c'), 100)));
    else if (tag === 'tab' || tag === 'line-break') this.add(tag === 'tab' ? '\t' : '\n');
    else if (tag === 'table-row') {
      this.rowCount = countOf(attribute, ':number-rows-repeated');
      this.column = 0;
      this.isRowHidden = /collapse|filter/.test(attribute(':visibility') ?? '');
    } else if (tag === 'table-column') {
      this.book.spend(1);
      const end = (this.columnStyles.at(-1)?.end ?? 0) + countOf(attribute, ':number-columns-repeated');
      this.columnStyles.push({ end, style: attribute(':default-cell-style-name') });
    } else if (tag === 'table') {
      this.sheet = this.book.addSheet(attribute(':name') ?? '', this.styles.hidden.has(attribute(':style-name') ?? ''));
      this.columnStyles = [];
      this.row = 0;
    }
  }

  text(text: string): void {
    if (!this.isSpreadsheet) this.styles.text(text);
    else if (this.foreignDepth === 0) this.add(text.replace(/[\t\n]\s*/g, ' '));
  }

  close(tag: string): void {
    if (this.foreignDepth > 0) this.foreignDepth--;
    else if (tag === 'p' || tag === 'h') {
      this.add('\n');
      this.isInParagraph = false;
    } else if (tag === 'table-cell' || tag === 'covered-table-cell') this.closeCell();
    else if (tag === 'table-row') this.closeRow();
    else if (tag === 'table') {
      this.sheet?.finish(false);
      this.sheet = undefined;
    }
  }

  private add(text: string): void {
    if (!this.isInParagraph || this.words === undefined) return;
    this.words += text;
    if (this.words.length > MAX_LINE_BYTES) throw damaged();
  }

  private openCell(attribute: Attribute, isCovered: boolean): void {
    const { row, column } = this;
    const count = countOf(attribute, ':number-columns-repeated');
    this.column += count;
    if (isCovered) return;
    const [height, width] = [countOf(attribute, ':number-rows-spanned'), countOf(attribute, ':number-columns-spanned')];
    if (height * width > 1)
      this.sheet?.merge({ top: row, left: column, bottom: row + height - 1, right: column + width - 1 });
    const type = attribute(':value-type');
    // LibreOffice stores a formula's error as a value of 0, or as empty text.
    const cell = attribute('calcext:value-type') === 'error' ? undefined : this.valueOf(type, attribute, column);
    const isFormula = attribute(':formula') !== undefined;
    this.run = { column, count, cell, isFormula, isUncalculated: isFormula && cell === undefined && type !== 'string' };
    this.words = cell === undefined ? '' : undefined;
  }

  private valueOf(type: string | undefined, attribute: Attribute, column: number): Cell {
    if (type === undefined) return undefined;
    if (type === 'string') return cellOf(attribute(':string-value') ?? '');
    if (type === 'date') return attribute(':date-value')?.slice(0, 10);
    if (type === 'boolean') return attribute(':boolean-value')?.toUpperCase();
    if (type === 'time') {
      const [whole, sign, ...parts] = DURATION.exec(attribute(':time-value') ?? '') ?? [];
      const seconds = parts.reduce((sum, part = '0', at) => sum + Number(part) * [86_400, 3600, 60, 1][at], 0);
      return whole && durationCell(sign ? -seconds : seconds);
    }
    const value = Number(attribute(':value') || Number.NaN);
    if (!Number.isFinite(value)) return undefined;
    if (type === 'percentage') return percentCell(value);
    const style = attribute(':style-name') ?? this.columnStyles.find(({ end }) => column < end)?.style;
    return this.styles.formatOf(style)(value);
  }

  private closeCell(): void {
    const { run, words } = this;
    this.run = this.words = undefined;
    if (!run) return;
    // A paragraph, even an empty one, shows that a formula was calculated.
    if (words) Object.assign(run, { cell: cellOf(words), isUncalculated: false });
    if (run.cell === undefined && !run.isUncalculated) return;
    if (run.column + run.count > MOST_COLUMNS) throw damaged();
    if (run.count > 0) this.runs.push(run);
  }

  private closeRow(): void {
    const [top, end] = [this.row, this.row + this.rowCount];
    const runs = this.runs.splice(0);
    const last = runs.at(-1);
    this.row = end;
    if (!last) return;
    checkTableSize(this.rowCount * (last.column + last.count), end);
    for (let row = top; row < end && this.isRowHidden; row++) this.sheet?.hideRow(row);
    for (const { column: left, count, cell, isFormula, isUncalculated } of runs) {
      const area = { top, left, bottom: end - 1, right: left + count - 1 };
      if (isFormula && this.sheet) {
        if (cell) this.sheet.hasResults = true;
        else this.sheet.doubt(area, isUncalculated ? 'nothing' : 'placeholder');
      }
      for (let row = top; row < end; row++)
        for (let column = left; column < left + count; column++) this.sheet?.put(row, column, cell);
    }
  }
}

export function odsCells(zip: Zip): Cells {
  if (zip.has(MANIFEST)) {
    readXml(zip, MANIFEST, {
      open(tag) {
        if (tag === 'encryption-data') throw locked();
      },
    });
  }
  const book = new BookBuilder();
  const styles = new Styles(book);
  if (zip.has('styles.xml')) readXml(zip, 'styles.xml', styles);
  const content = new Content(book, styles);
  readXml(zip, 'content.xml', content);
  if (!content.isSpreadsheet)
    throw refusal('unreadable-file', '', 'this document is not a spreadsheet; save its table as .ods or CSV');
  return book;
}
