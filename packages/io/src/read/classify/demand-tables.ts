// Which of the tables that could hold demand are planned, and what their items are called.
import { distinct, firstFilled, groupBy } from '../collections.js';
import { textOf } from '../decode/sheet.js';
import { askWhich, choices, question } from '../diagnostics.js';
import { demandIn, type Layout } from '../extract/layout.js';
import { hasFigures, SCORES } from '../kinds/demand.js';
import { isGridOfMarks } from '../kinds/marks.js';
import type { KindName } from '../kinds/names.js';
import { demandScore, mentionsOrders } from '../lexicon/demand-words.js';
import { roleOf } from '../lexicon/headings.js';
import { hasRole } from '../profile/columns.js';
import { quote } from '../words.js';
import { type Classification, declaredKind } from './classify.js';
import type { Match } from './match.js';

const listed = new WeakMap<Layout, (string | undefined)[]>();

export function itemsOf({ layout, name }: Match): (string | undefined)[] {
  if (!layout) return [];
  const items = listed.get(layout) ?? distinct(demandIn(layout).map(({ item }) => item));
  listed.set(layout, items);
  return name === undefined ? items : distinct(items.map((item) => item ?? name));
}

const namesItems = (match: Match): boolean => itemsOf({ ...match, name: undefined }).some((item) => item !== undefined);
const sheetOf = ({ table }: Match): string => table.page.sheet.name ?? '';
const headingsOf = ({ table }: Match): string =>
  table.columns
    .slice(1)
    .map(({ heading }) => heading.toLowerCase())
    .join('\t');
const sizeOf = ({ table }: Match): number => table.rows.length * table.columns.length;
const areDisjoint = (items: unknown[]): boolean => distinct(items).length === items.length;

const areOrders = ({ table: { titles, columns } }: Match): boolean =>
  titles.some(mentionsOrders) || hasRole(columns, 'order', 'open');

/** Where no table is plainly demand, the likeliest is. A lone table is, whatever its sheet is called. */
function byDefault({ matches, asDemand }: Classification): Match[] {
  const free = matches.filter(({ table }) => !table.page.file.option && !declaredKind(table));
  const best = free.reduce((most, { score }) => Math.max(most, score), 0);
  const likeliest = free.filter(({ score }) => score === best && best > 0).map(asDemand);
  const isAlone = distinct(free.map(({ table }) => table.page.file)).length === 1;
  const titled = isAlone
    ? free.filter((match) => !match.factory && !/purchase/i.test(sheetOf(match))).map(asDemand)
    : [];
  const readable = ({ layout }: Match): boolean => layout !== undefined && hasFigures(layout);
  return firstFilled(
    likeliest.filter(readable),
    likeliest,
    titled.filter(readable),
    titled.filter(({ error }) => error),
  );
}

/** Records that are stacked on a sheet each have their own name, and no two tables there may have the same item. */
function namedOnSheet(matches: Match[]): Match[] {
  const { page, grid } = matches[0].table;
  if (matches.length === 1) return [{ ...matches[0], name: page.name }];
  const hasCorners = matches[0].layout?.corner !== matches[1].layout?.corner;
  const own = matches.map((match) => {
    const { name, title } = match.table.preamble;
    return {
      ...match,
      name:
        name ?? ((hasCorners && match.layout?.corner) || (demandScore(title) > 1 ? '' : textOf(title)) || undefined),
    };
  });
  if (areDisjoint(own.flatMap(itemsOf))) return own;
  const ranges = own.map(({ table }) =>
    page.sheet.name === undefined ? table.range : `${page.sheet.name}!${table.range}`,
  );
  throw question('several-tables', grid.place(), 'several tables could hold the demand', choices('range', ranges));
}

/** Several sheets of demand go together only where each has items of its own. */
function chosenInFile(matches: Match[], sheetsOfDemand: number): Match[] {
  const sheets = [...groupBy(matches, ({ table }) => table.page).values()];
  const called = sheets.filter(([first]) => roleOf(sheetOf(first)) === 'demand');
  const isOnlyCalled =
    called.length === 1 && sheets.every((own) => own === called[0] || demandScore(sheetOf(own[0])) === 0);
  const marked = sheets.filter((own) => own.some(({ score }) => score === 1));
  const kept = firstFilled(marked, isOnlyCalled ? called : [], sheets);
  const failed = kept.map((own) => own.find(({ error }) => error)?.error);
  if (failed.every(Boolean)) throw failed[0];
  const nameOf = (match: Match): string | undefined =>
    match.name ?? (sheetsOfDemand > 1 && demandScore(sheetOf(match)) === 0 ? sheetOf(match) : undefined);
  const all = failed.some(Boolean)
    ? []
    : kept.flatMap(namedOnSheet).map((match) => ({ ...match, name: nameOf(match) }));
  const isAlike =
    all.length > 0 && all.every((match) => namesItems(match) === namesItems(all[0])) && called.length === 0;
  if (kept.length === 1 || ((isAlike || marked.length > 0) && all.length > 0 && areDisjoint(all.flatMap(itemsOf))))
    return all;
  const place = { file: matches[0].table.page.file.name };
  throw askWhich(
    'several-sheets',
    place,
    'several sheets could hold the demand',
    'sheet',
    kept.map(([first]) => sheetOf(first)),
  );
}

/** A file that lists another's items in another form says something else of them, and would plan them twice. */
function repeats(match: Match, other: Match): boolean {
  const isWeaker = match.score < other.score || (match.score === other.score && areOrders(match) && !areOrders(other));
  if (!isWeaker || match.table.page.file === other.table.page.file) return false;
  if (!namesItems(match) && match.name === undefined) return namesItems(other) && match.score < SCORES.planned;
  const items = new Set(itemsOf(other));
  return itemsOf(match).some((item) => items.has(item));
}

function leftOut(match: Match, planned: Match[]): Match {
  const [first] = planned;
  const marks: KindName[] = isGridOfMarks(match.table) ? ['in-stock', 'stock-outs', 'promotions'] : [];
  const kinds: KindName[] = [
    ...marks,
    ...(areOrders(match) ? (['customer-orders', 'open-orders'] as const) : []),
    'demand',
  ];
  const reason =
    first && match.score >= SCORES.listed
      ? `the demand is in ${quote(first.table.key)}`
      : 'nothing says what its figures are';
  return {
    table: match.table,
    kind: match.factory?.kind ?? 'unknown',
    factory: match.factory,
    score: match.score,
    doubt: { reason, kinds },
  };
}

/** The matches, of which only those to plan are still of the kind `demand`. `hasOthers` says that JSON gives items too. */
export function withDemandChosen(classification: Classification, hasOthers: boolean): Match[] {
  const { matches, asItemData } = classification;
  const found = matches.filter(({ kind }) => kind === 'demand');
  const all = found.length > 0 || hasOthers ? found : byDefault(classification);
  const largest = all.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, hasOthers ? 0 : 1);
  const sure = firstFilled(
    all.filter(({ score }) => score >= SCORES.listed),
    largest,
  );
  const forms = new Set(sure.map(headingsOf));
  const likely = all.filter((match) => sure.includes(match) || forms.has(headingsOf(match)));
  const candidates = likely.filter(
    (match) => !match.error || !likely.some((other) => other.score > match.score && areOrders(match)),
  );
  const chosen = [...groupBy(candidates, ({ table }) => table.page.file).values()].flatMap((own) => {
    const sheets =
      own[0].table.page.file.sheets.length > 1 && own.every(({ score }) => score === 1)
        ? 2
        : distinct(own.map(sheetOf)).length;
    return chosenInFile(own, sheets);
  });
  const hasRivals = distinct(chosen.map(({ table }) => table.page.file)).length > 1;
  const planned = chosen.filter(
    (match) => !hasRivals || match.score === 1 || !chosen.some((other) => repeats(match, other)),
  );
  const byTable = new Map(planned.map((match) => [match.table, match]));
  return matches.map((match) => {
    const isRival = match.kind === 'demand' || (match.kind === 'unknown' && match.score > SCORES.guess);
    return byTable.get(match.table) ?? (isRival ? (asItemData(match) ?? leftOut(match, planned)) : match);
  });
}
