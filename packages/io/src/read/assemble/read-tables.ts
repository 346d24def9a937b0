// Several tables together: some hold demand, and the rest add to it.

import { givesAnything } from '../extract/layout.js';
import { holdsIn, holdsOf, mayBeSupply, type Purpose } from '../extract/purpose.js';
import { hasFigures } from '../extract/sheet-tables.js';
import { sideLayouts, type Workbook, workbookOf } from '../extract/sheets.js';
import { inFile, inFileNow, refusal } from '../fault.js';
import type { Findings } from '../reading.js';
import { markedParts } from '../segment/corrections.js';
import type { InputFile, ReadOptions } from '../types.js';
import { type Book, baseName, markBooks, openBook } from './books.js';
import { NumberReader } from './number-reader.js';
import { readTable, type Side } from './read-table.js';
import { Source } from './sources.js';

/** In the order in which they win. */
const SIDE_FLAGS = [
  ['receipts', 'receipts'],
  ['orders', 'orders'],
  ['items', 'aside'],
] as const;

/** Hears of each file as it is laid out, whether or not it can be read. */
export type Watcher = (book: Book, workbook?: Partial<Workbook>) => void;

export interface Tables {
  /** Those of each file that holds demand. */
  findings: Map<InputFile, Findings>;
  sides: Side[];
}

/** What a file of one sheet holds, by its name ("stock.csv") or as a list of purchase orders. */
function purposeOf({ name = '', sheets, options }: Book): Purpose | undefined {
  const stem = baseName(name)
    .replace(/\.\w+$/, '')
    .replace(/[\d\s_-]+/g, ' ')
    .trim();
  if (sheets.length !== 1 || sheets[0].role === 'demand') return undefined;
  const { blocks } = markedParts(sheets[0], options);
  const said = holdsOf(stem) ?? (blocks.length > 0 && blocks.every(mayBeSupply) ? 'receipts' : undefined);
  return said && blocks.every((block) => holdsIn(block, undefined, said) !== 'demand') ? said : undefined;
}

function sideOf(book: Book, purpose: Purpose, flag: string, watch?: Watcher): Side {
  const name = book.name ?? flag;
  const { shared, ignored } = inFileNow(name, () => sideLayouts(book.sheets, purpose, book.options));
  watch?.(book, { shared });
  for (const { block, settings } of shared)
    for (const { sheet } of [block?.grid, settings[0]?.grid].filter((grid) => grid !== undefined)) sheet.file = name;
  const source = new Source(shared, new NumberReader(shared, book.options.decimal));
  return { name, source, layouts: shared, ignored, remarks: book.remarks, resources: book.resources };
}

const holdsDemand = ({ tables }: Workbook): boolean =>
  tables.some(({ layout }) => hasFigures(layout) && !layout.isGuess);

/** `hasOthers` says that items come from files of another kind too. */
export async function readTables(
  files: InputFile[],
  options: ReadOptions,
  hasOthers: boolean,
  watch?: Watcher,
): Promise<Tables> {
  const isAlone = files.length === 1 && !hasOthers;
  const books: Book[] = [];
  for (const file of files) books.push(await openBook(file, options, files.length > 1));
  const flagged: [Book, Purpose, string][] = [];
  for (const [key, purpose] of SIDE_FLAGS) {
    const file = options[key];
    if (file)
      flagged.push([await openBook(file, { ...options, sheet: undefined }, true, `--${key}`), purpose, `--${key}`]);
  }
  for (const book of [...books, ...flagged.map(([side]) => side)]) watch?.(book);
  await inFile(isAlone ? files[0].name : undefined, async () =>
    markBooks(
      books,
      flagged.map(([side]) => side),
      options,
    ),
  );

  const purposes = books.map((book) => (isAlone ? undefined : purposeOf(book)));
  const workbooks = books.map((book, at) => {
    if (purposes[at] && (hasOthers || purposes.includes(undefined))) return undefined;
    const workbook = inFileNow(book.name, () => workbookOf(book.sheets, book.options, isAlone));
    watch?.(book, workbook);
    return workbook;
  });
  const isSure = (workbook?: Workbook): boolean => workbook !== undefined && holdsDemand(workbook);
  const hasSure = hasOthers || workbooks.some(isSure);
  const hasTables = workbooks.some((workbook) => workbook?.tables.length);
  const isMain = (workbook: Workbook | undefined, at: number): boolean => {
    if (!workbook || isSure(workbook)) return workbook !== undefined;
    if (workbook.tables.length === 0) return !hasSure && !hasTables && at === 0;
    return !hasSure || !workbook.shared.some(givesAnything);
  };
  const sides = flagged.map(([book, purpose, flag]) => sideOf(book, purpose, flag, watch));
  const onlyResources: Book[] = [];
  books.forEach((book, at) => {
    if (isMain(workbooks[at], at)) return;
    if (book.resources?.tables.length && !workbooks[at]?.shared.length) onlyResources.push(book);
    else sides.push(sideOf(book, purposes[at] ?? 'aside', 'standard input', watch));
  });
  let resources = [...sides, ...onlyResources].flatMap((side) => side.resources?.tables ?? []);
  const findings = new Map<InputFile, Findings>();
  books.forEach((book, at) => {
    const workbook = workbooks[at];
    if (!workbook || !isMain(workbook, at)) return;
    const factory =
      resources.length > 0
        ? { ...book.resources, tables: [...(book.resources?.tables ?? []), ...resources] }
        : book.resources;
    const found = inFileNow(book.name, () => readTable(book, workbook, sides, factory));
    resources = [];
    findings.set(files[at], found);
  });
  if (findings.size === 0 && !hasOthers) throw refusal('', 'none of the files holds demand');
  return { findings, sides };
}
