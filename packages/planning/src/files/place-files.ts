// Where newer files go among those that are there. A file replaces what holds the same facts, whatever the two are called.
import { itemKey } from '@lotwise/core/internal';
import type { FileRole, Source, SourceFile } from '@lotwise/io/project';

export interface TableContents {
  /** Names the table in the option `kinds`. */
  key: string;
  /** What the table is for, such as `demand` or `bill`. A table of item data has only its columns. */
  subject?: string;
  /** The other facts that it gives, such as `setup`, with the keys of their columns. */
  facts: { name: string; columns: string[] }[];
  items: string[];
}

export interface Contents {
  tables: TableContents[];
  /** Equal for two exports of one report. Empty where the file could not be read. */
  headings: string;
}

/** A file that may replace one of `rivals`, or stand beside them. */
export interface Doubt {
  file: SourceFile;
  /** `listed` counts the rival's items that the new file has too. */
  rivals: { file: SourceFile; listed: number; items: number }[];
}

export interface Placed {
  file: SourceFile;
  replaced: SourceFile[];
  /** Files that stay, and the facts for which the new file now stands. */
  overridden: { file: SourceFile; facts: string[] }[];
  /** What went with a replaced table, and the new file does not give. */
  lost: string[];
}

export interface PlacingSteps {
  /** With the file's own role, where it has one. */
  contentsOf(file: SourceFile): Promise<Contents>;
  /** Answers with the rivals to replace: none, to add the file. */
  decide(doubt: Doubt): Promise<SourceFile[]>;
  /** Whether new demand stands beside the old, or replaces it whatever items it has. By default its items tell. */
  demand?: 'more' | 'newer';
}

/** A file that lists fewer of an older file's items than this may be about other items. */
const SAME_ITEMS = 0.5;
/** Lists of orders have other items every week. */
const ORDERS = ['receipts', 'orders'];

const KINDS_OF_ROLES: Partial<Record<FileRole, string>> = {
  items: 'item-data',
  receipts: 'open-orders',
  orders: 'customer-orders',
};

const factsIn = ({ subject, facts }: TableContents): string[] => [subject ?? [], facts.map(({ name }) => name)].flat();
export const factsOf = ({ tables }: Contents): string[] => [...new Set(tables.flatMap(factsIn))];

/** Without what newer files have already replaced. */
function contentsInUse({ superseded }: SourceFile, { tables, headings }: Contents): Contents {
  const isInUse = ({ columns }: TableContents['facts'][number]) =>
    !columns.some((key) => superseded?.columns.includes(key));
  const kept = tables.filter(({ key }) => !superseded?.tables.includes(key));
  return { headings, tables: kept.map((table) => ({ ...table, facts: table.facts.filter(isInUse) })) };
}

/** A name is how options and the planner tell files apart. */
export function uniquelyNamed(file: SourceFile, others: readonly SourceFile[]): SourceFile {
  let { name } = file;
  for (let number = 2; name !== undefined && others.some((other) => other.name === name); number++) {
    name = file.name?.replace(/(\.\w{2,5})?$/, ` ${number}$1`);
  }
  return name === file.name ? file : { ...file, name };
}

const namesFile = (key: string, { name }: SourceFile): boolean =>
  name !== undefined && (key === name || key.startsWith(`${name}!`) || key.startsWith(`[${name}]`));

/** Corrections that name a file go on to its successor, or go with it where it has none of the same layout. */
function corrected(mapping: Source['mapping'], old: SourceFile, successor?: SourceFile): Source['mapping'] {
  const moved = <Value>(byKey: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(byKey).flatMap(([key, value]) => {
        if (!namesFile(key, old)) return [[key, value]];
        return successor ? [[key.replace(old.name ?? '', () => successor.name ?? ''), value]] : [];
      }),
    );
  const { kinds, columns } = mapping;
  return { ...mapping, ...(kinds && { kinds: moved(kinds) }), ...(columns && { columns: moved(columns) }) };
}

interface Rival {
  file: SourceFile;
  contents: Contents;
  listed: number;
  items: number;
  /** The new file has its headings, and only the planner or the other files told what it holds. */
  isTwin: boolean;
  isAlike: boolean;
  isSure: boolean;
}

function rivalOf(
  old: SourceFile,
  contents: Contents,
  file: SourceFile,
  fresh: Contents,
  facts: string[],
  mapping: Source['mapping'],
): Rival[] {
  const isAlike = contents.headings !== '' && contents.headings === fresh.headings;
  const wasExplained = old.role !== undefined || Object.keys(mapping.kinds ?? {}).some((key) => namesFile(key, old));
  const shared = contents.tables.filter((table) => factsIn(table).some((fact) => facts.includes(fact)));
  // In a week with no open orders, the export has only its headings.
  const isEmptied = fresh.tables.length === 0 && contents.tables.some(({ subject = '' }) => ORDERS.includes(subject));
  const isTwin =
    isAlike && file.role === undefined && (wasExplained || isEmptied || (shared.length === 0 && facts.length > 0));
  const isUnknownAgain = contents.tables.length + fresh.tables.length === 0 && (isAlike || old.name === file.name);
  if (shared.length === 0 && !isTwin && !isUnknownAgain) return [];
  const tables = isTwin ? contents.tables : shared;
  const own = new Set(tables.flatMap(({ items }) => items.map(itemKey)));
  const listed = new Set(fresh.tables.flatMap(({ items }) => items.map(itemKey)).filter((key) => own.has(key))).size;
  const areOrders = isAlike && tables.every(({ subject = '' }) => ORDERS.includes(subject));
  return [
    {
      file: old,
      contents,
      listed,
      items: own.size,
      isTwin,
      isAlike,
      isSure: areOrders || listed >= SAME_ITEMS * own.size,
    },
  ];
}

async function chosenAmong(rivals: Rival[], file: SourceFile, { decide }: PlacingSteps): Promise<Rival[]> {
  const hasTwin = rivals.some(({ isTwin, isSure }) => isTwin && isSure);
  const sure = rivals.filter(({ isSure, isAlike }) => isSure && (isAlike || !hasTwin));
  const subjects = sure.map(({ contents }) => contents.tables[0]?.subject);
  // A forecast and past sales, or two lists of orders, can have the same headings and the same items.
  const isAmbiguous =
    sure.length > 1 &&
    (sure.some(({ isTwin }) => isTwin) || subjects.filter((one = '') => ORDERS.includes(one)).length > 1);
  if (rivals.length === 0 || (sure.length > 0 && !isAmbiguous)) return sure;
  const offered = isAmbiguous ? sure : rivals;
  const answer = await decide({ file, rivals: offered.map(({ file, listed, items }) => ({ file, listed, items })) });
  return offered.filter((rival) => answer.includes(rival.file));
}

/** The keys of the tables and columns that `facts` replace, or nothing where they replace the whole file. */
function partsReplaced({ tables }: Contents, facts: string[]): { keys?: SourceFile['superseded']; lost: string[] } {
  const isGone = (table: TableContents) =>
    table.subject === undefined ? factsIn(table).every((fact) => facts.includes(fact)) : facts.includes(table.subject);
  const [gone, kept] = [tables.filter(isGone), tables.filter((table) => !isGone(table))];
  const lost = gone.flatMap(factsIn).filter((fact) => !facts.includes(fact));
  const columns = kept.flatMap((table) =>
    table.facts.flatMap(({ name, columns }) => (facts.includes(name) ? columns : [])),
  );
  return { keys: kept.length > 0 ? { tables: gone.map(({ key }) => key), columns } : undefined, lost };
}

/** Files that come together never replace one another. */
export async function placeFiles(
  source: Source,
  added: readonly SourceFile[],
  steps: PlacingSteps,
): Promise<{ source: Source; placed: Placed[] }> {
  let { files: olds, mapping } = source;
  const news: SourceFile[] = [];
  const placed: Placed[] = [];
  for (const given of added) {
    const fresh = await steps.contentsOf(given);
    const facts = steps.demand === 'more' && factsOf(fresh).includes('demand') ? [] : factsOf(fresh);
    const rivals: Rival[] = [];
    for (const old of olds) {
      rivals.push(...rivalOf(old, contentsInUse(old, await steps.contentsOf(old)), given, fresh, facts, mapping));
    }
    const demands = rivals.filter(({ contents }) => facts.includes('demand') && factsOf(contents).includes('demand'));
    if (steps.demand === 'newer' && demands.length === 1) demands[0].isSure = true;
    const chosen = await chosenAmong(rivals, given, steps);
    const twin = chosen.find(({ isTwin }) => isTwin);
    const outcomes = chosen.map((rival) => ({
      ...rival,
      ...(rival === twin ? { keys: undefined, lost: [] } : partsReplaced(rival.contents, facts)),
    }));
    const replaced = outcomes.filter(({ keys }) => !keys);
    olds = olds.flatMap((old) => {
      const outcome = outcomes.find(({ file }) => file === old);
      if (!outcome) return old;
      if (!outcome.keys) return [];
      const { tables = [], columns = [] } = old.superseded ?? {};
      return {
        ...old,
        superseded: { tables: [...tables, ...outcome.keys.tables], columns: [...columns, ...outcome.keys.columns] },
      };
    });
    const role = twin?.file.role ?? given.role;
    const others = [...olds, ...news];
    // A role holds one file, so a second file for it joins the main files, with its kind stated.
    const kind = role && others.some((other) => other.role === role) ? KINDS_OF_ROLES[role] : undefined;
    const { role: _, ...bare } = given;
    const file = uniquelyNamed(role && !kind ? { ...bare, role } : bare, others);
    if (kind && role !== 'items') mapping = { ...mapping, kinds: { ...mapping.kinds, [file.name ?? '']: kind } };
    for (const old of replaced)
      mapping = corrected(mapping, old.file, old.contents.headings === fresh.headings ? file : undefined);
    news.push(file);
    placed.push({
      file,
      replaced: replaced.map((old) => old.file),
      overridden: outcomes.flatMap(({ file, keys, contents }) =>
        keys ? { file, facts: factsOf(contents).filter((fact) => facts.includes(fact)) } : [],
      ),
      lost: [...new Set(outcomes.flatMap(({ lost }) => lost))],
    });
  }
  return { source: { files: [...olds, ...news], mapping }, placed };
}
