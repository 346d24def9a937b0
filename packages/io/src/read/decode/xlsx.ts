// An .xlsx workbook, as ECMA-376 defines it. Libraries drop the number format, so that a budget of 30% would become
// 0.3 units, or else unzip without a limit or a checksum.
import { refusal } from '../diagnostics.js';
import { builtInCode, type Calendar, type NumberFormat, numberFormat } from './number-formats.js';
import { type Cell, cellOf } from './sheet.js';
import { BookBuilder, type Cells, damaged, type SheetBuilder } from './sheet-builder.js';
import { unescaped, Worksheet } from './worksheet.js';
import { type Attribute, isTrue, readXml } from './xml.js';
import type { Zip } from './zip.js';

/** A link takes about as much memory as this many rows. */
const ROWS_A_LINK = 20;

interface Link {
  kind: string | undefined;
  part: string;
}

const notWorkbook = (): Error =>
  refusal('unreadable-file', '', 'this is not an .xlsx or .ods workbook; open it, and save it as .xlsx or CSV');

/** A target is a URI, relative to the folder of the part that links to it. */
function resolved(folder: string, target: string): string {
  const path = target.replaceAll('\\', '/');
  const segments: string[] = [];
  for (const segment of (path.startsWith('/') ? path : folder + path).split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

/** The links of a part, by id. Those of the package itself are the links of "". */
function readLinks(zip: Zip, source: string, book: BookBuilder): Map<string | undefined, Link> {
  const folder = source.slice(0, source.lastIndexOf('/') + 1);
  const part = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const links = new Map<string | undefined, Link>();
  if (!zip.has(part)) return links;
  readXml(zip, part, {
    open(tag, attribute) {
      if (tag !== 'Relationship' || attribute('TargetMode') === 'External') return;
      book.spend(0, ROWS_A_LINK);
      const kind = attribute('Type')?.split('/').at(-1);
      links.set(attribute('Id'), { kind, part: resolved(folder, attribute('Target') ?? '') });
    },
  });
  return links;
}

function readStrings(zip: Zip, part: string, book: BookBuilder): Cell[] {
  const strings: Cell[] = [];
  const open = new Set<string>();
  let whole = '';
  readXml(zip, part, {
    open: (tag) => void ((tag === 't' || tag === 'rPh') && open.add(tag)),
    text(text) {
      if (open.has('t') && !open.has('rPh')) whole += text;
    },
    close(tag) {
      open.delete(tag);
      if (tag !== 'si') return;
      book.spend(1);
      strings.push(cellOf(unescaped(whole)));
      whole = '';
    },
  });
  return strings;
}

/** The format of each cell style. */
function readFormats(zip: Zip, part: string, calendar: Calendar): NumberFormat[] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let section = '';
  readXml(zip, part, {
    open(tag, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      const id = (): number => Number(attribute('numFmtId'));
      if (tag === 'numFmt' && section === 'numFmts' && codes.size < 2 ** 16) codes.set(id(), attribute('formatCode'));
      if (tag === 'xf' && section === 'cellXfs' && ids.length < 2 ** 16) ids.push(id());
    },
  });
  return ids.map((id) => numberFormat(codes.get(id) ?? builtInCode(id), calendar));
}

/** Whether a workbook's `calcPr` admits that the stored results may not be the formulas'. */
function admitsStale(attribute: Attribute): boolean {
  const isOff = (name: string): boolean => !isTrue(attribute(name) ?? '1');
  const isManual = attribute('calcMode') === 'manual' && isOff('calcOnSave');
  return isTrue(attribute('fullCalcOnLoad')) || isOff('calcCompleted') || isManual;
}

export function xlsxCells(zip: Zip): Cells {
  const book = new BookBuilder();
  const partOf = (links: Map<unknown, Link>, wanted: string): string | undefined =>
    [...links.values()].find(({ kind, part }) => kind === wanted && zip.has(part))?.part;
  const main = partOf(readLinks(zip, '', book), 'officeDocument') ?? 'xl/workbook.xml';
  if (!zip.has(main) || /\.bin$/i.test(main)) throw notWorkbook();
  const links = readLinks(zip, main, book);
  const listed: [part: string, sheet: SheetBuilder][] = [];
  let calendar: Calendar = 1900;
  let isStale = false;
  let root: string | undefined;
  readXml(zip, main, {
    open(tag, attribute) {
      root ??= tag;
      if (tag === 'workbookPr' && isTrue(attribute('date1904'))) calendar = 1904;
      if (tag === 'calcPr') isStale = admitsStale(attribute);
      if (tag !== 'sheet') return;
      const link = links.get(attribute(':id'));
      const isHidden = /hidden/i.test(attribute('state') ?? '');
      if (!link && !isHidden) throw damaged();
      if (link?.kind === 'worksheet')
        listed.push([link.part, book.addSheet(unescaped(attribute('name') ?? ''), isHidden)]);
    },
  });
  if (root !== 'workbook') throw notWorkbook();
  const [stringsPart, stylesPart] = [partOf(links, 'sharedStrings'), partOf(links, 'styles')];
  const strings = stringsPart ? readStrings(zip, stringsPart, book) : [];
  const formats = stylesPart ? readFormats(zip, stylesPart, calendar) : [];
  for (const [part, sheet] of listed) {
    const worksheet = new Worksheet(sheet, strings, formats);
    readXml(zip, part, worksheet);
    sheet.finish(isStale || worksheet.isStale);
  }
  return book;
}
