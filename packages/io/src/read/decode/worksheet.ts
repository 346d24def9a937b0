import type { NumberFormat } from './number-formats.js';
import { type Cell, cellOf, columnIndex } from './sheet.js';
import { type Area, damaged, type SheetBuilder } from './sheet-builder.js';
import { type Attribute, isTrue, type XmlReader } from './xml.js';

/** Excel writes characters that XML lacks as _x000D_, and an underscore that would look like one as _x005F_. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** From 0, for the digits that end a reference such as AB12. */
function rowIndex(reference: string): number {
  let at = 0;
  while (reference.charCodeAt(at) >= 65) at++;
  return Number(reference.slice(at)) - 1;
}

function areaOf(range: string): Area {
  const [first, last = first] = range.replaceAll('$', '').split(':');
  return { top: rowIndex(first), left: columnIndex(first), bottom: rowIndex(last), right: columnIndex(last) };
}

/** Gathers the cells of an .xlsx worksheet. */
export class Worksheet implements XmlReader {
  /** Whether the sheet asks to be calculated when it is opened. */
  isStale = false;
  private row = -1;
  private column = -1;
  private type: string | undefined;
  private style = 0;
  private value: string | undefined;
  private hasFormula = false;
  /** The cells that an array formula fills. Only the first of them holds it. */
  private results: string | undefined;
  private isInValue = false;
  private isInPhonetics = false;

  constructor(
    private readonly sheet: SheetBuilder,
    private readonly strings: Cell[],
    private readonly formats: NumberFormat[],
  ) {}

  open(tag: string, attribute: Attribute): void {
    if (tag === 'c') {
      const reference = attribute('r');
      this.column = reference ? columnIndex(reference) : this.column + 1;
      if (reference) this.row = rowIndex(reference);
      this.type = attribute('t');
      this.style = Number(attribute('s') ?? 0);
      this.value = undefined;
      this.hasFormula = false;
    } else if (tag === 'v' || tag === 't') this.isInValue = !this.isInPhonetics;
    else if (tag === 'row') {
      this.row = Number(attribute('r') ?? this.row + 2) - 1;
      this.column = -1;
      if (isTrue(attribute('hidden'))) this.sheet.hideRow(this.row);
    } else if (tag === 'f') {
      this.hasFormula = true;
      this.results = attribute('t') === 'shared' ? undefined : attribute('ref');
    } else if (tag === 'is') {
      this.type = 'inlineStr';
      this.value = undefined;
    } else if (tag === 'rPh') this.isInPhonetics = true;
    else if (tag === 'mergeCell') this.sheet.merge(areaOf(attribute('ref') ?? ''));
    else if (tag === 'sheetCalcPr') this.isStale = isTrue(attribute('fullCalcOnLoad'));
  }

  text(text: string): void {
    if (this.isInValue) this.value = (this.value ?? '') + text;
  }

  close(tag: string): void {
    this.isInValue = false;
    if (tag === 'rPh') this.isInPhonetics = false;
    if (tag !== 'c') return;
    const value = this.value?.trim();
    if (value) this.sheet.put(this.row, this.column, this.cell(value));
    if (this.hasFormula) this.noteFormula(value);
  }

  private cell(value: string): Cell {
    const { type } = this;
    if (type === 's') {
      if (!(Number(value) in this.strings)) throw damaged();
      return this.strings[Number(value)];
    }
    if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
    if (type === 'd') return value.replace(/(?<=^\d{4}-\d\d-\d\d).*/, '');
    const number = type === undefined || type === 'n' ? Number(value) : Number.NaN;
    return Number.isFinite(number) ? (this.formats[this.style]?.(number) ?? number) : cellOf(unescaped(value));
  }

  private noteFormula(value: string | undefined): void {
    const { sheet, row, column, results } = this;
    if (value && Number(value) !== 0) {
      sheet.hasResults = true;
      return;
    }
    const area = results ? areaOf(results) : { top: row, left: column, bottom: row, right: column };
    sheet.doubt(area, value || this.type === 'str' ? 'placeholder' : 'nothing');
  }
}
