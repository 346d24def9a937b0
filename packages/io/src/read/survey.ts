// The first steps of reading tables: decode, segment, profile, classify and extract. No cell is yet read as a number.
import { type Diagnostic, InputError } from '@lotwise/core';
import { classify, declaredKind } from './classify/classify.js';
import { withDemandChosen } from './classify/demand-tables.js';
import type { Match } from './classify/match.js';
import { isUsed } from './classify/unused.js';
import { csvSheet, type Delimited, scanColumn } from './decode/csv.js';
import type { Cell } from './decode/sheet.js';
import { attempt, errorOf, fault, refusal, warning } from './diagnostics.js';
import { demandIn } from './extract/layout.js';
import type { Factory } from './factory/types.js';
import { hasFigures } from './kinds/demand.js';
import { mentionsTotal } from './lexicon/headings.js';
import { checkItemCount } from './limits.js';
import { type Page, type Table, tablesOf } from './profile/tables.js';
import { corrected } from './sources/corrections.js';
import { FILE_OPTIONS, openFile, type SourceFile } from './sources/source-file.js';
import type { InputFile, ReadOptions } from './types.js';
import { quoted } from './words.js';

export interface Survey {
  /** The main files come first, in their order. */
  files: SourceFile[];
  pages: Page[];
  /** The tables whole, each with its match in the same place. */
  tables: Table[];
  matches: Match[];
  factory?: Factory;
  diagnostics: Diagnostic[];
  /** Why the tables cannot be read as they are. What is known of them is still worth showing. */
  refusal?: InputError;
}

const HEAD_ROWS = 500;
const ITEM_DATA = 'expected a column of items, and columns such as "Setup cost" or "On hand"';
const ORDERS = 'under headings such as "Item", "Due date" and "Quantity"';
const EXPECTED: Record<string, string> = {
  'open-orders': `expected open orders, ${ORDERS}`,
  'customer-orders': `expected customers' orders, ${ORDERS}`,
  receipts: `expected open orders, ${ORDERS}`,
  orders: `expected customers' orders, ${ORDERS}`,
  resources:
    'found no resources; expected a table with the columns "Item", "Resource" and "Minutes per unit", or one with "Resource" and "Hours per period"',
};

/** Counts the items of a long table of demand before its cells are kept, since they take far more memory than its text. */
function checkItemsIn(text: Delimited, options: ReadOptions): void {
  const { maxItems = Number.POSITIVE_INFINITY, history, bucket } = options;
  if (text.text.length < 8 * maxItems || options.kinds || options.range || options.columns) return;
  const head = attempt(
    () =>
      tablesOf(
        [{ format: 'csv', input: 0, sheets: [{ ...csvSheet(text, HEAD_ROWS), title: '' }], diagnostics: [] }],
        {},
      ).tables,
  );
  if (head instanceof InputError || head.length !== 1) return;
  const [{ kind, layout }] = classify(head, { history, bucket, dateOrder: options.dateOrder }, []).matches;
  const [column] = [...(layout?.roles ?? [])].find(([, role]) => role === 'item') ?? [];
  if (kind !== 'demand' || column === undefined) return;
  const names = new Set<Cell>();
  scanColumn(text, column, (name, row) => {
    if (row > head[0].header && name !== undefined && !names.has(name) && !mentionsTotal(name))
      checkItemCount(names.add(name).size, maxItems);
  });
}

/** A table that cannot be read stops the reading if the user pointed to it, or if it holds open orders. */
function checkSideTables(files: SourceFile[], matches: Match[]): void {
  for (const { table, kind, error, doubt } of matches) {
    const declared = declaredKind(table);
    const asIgnored = { option: 'kinds', value: `${table.key}=ignore`, purpose: 'to leave the table out' };
    if (error && kind !== 'demand' && (declared || /orders$/.test(kind) || table.page.file.option)) {
      const [diagnostic] = error.diagnostics;
      throw errorOf({ ...diagnostic, remedy: [...(diagnostic.remedy ?? []), ...(declared ? [] : [asIgnored])] });
    }
    if (table.declared && kind === 'unknown')
      throw refusal('kind-mismatch', table.grid.place(), doubt?.reason ?? EXPECTED[table.declared] ?? ITEM_DATA);
  }
  for (const file of files) {
    const own = matches.filter(({ table }) => table.page.file === file);
    if (!file.option || own.some((match) => isUsed(match) || match.table.declared)) continue;
    throw refusal(
      'kind-mismatch',
      { file: file.name },
      own.find(({ doubt }) => doubt)?.doubt?.reason ?? EXPECTED[file.option] ?? ITEM_DATA,
    );
  }
}

function noDemand(files: SourceFile[], matches: Match[]): InputError {
  const main = files.filter(({ option }) => !option);
  const message =
    'found no demand; fill in a column called "Demand", or a row for each item under headings such as W1, W2';
  const likely = matches.filter(
    ({ layout, table }) => !table.page.file.option && layout && demandIn(layout).length === 0 && layout.periods,
  );
  return refusal('no-demand', main.length === 1 ? { file: main[0].name } : '', message, [
    ...(main.length > 1 ? likely.map(({ table }) => ({ option: 'kinds', value: `${table.key}=demand` })) : []),
    { option: 'demandColumn', purpose: 'to name its column' },
    { option: 'range', purpose: 'to say where its table lies' },
  ]);
}

/** `sold` names the items that files of another format give, if there are such files. */
export async function surveyOf(inputs: readonly InputFile[], options: ReadOptions, sold?: string[]): Promise<Survey> {
  const { encoding } = options;
  const opened: SourceFile[] = [];
  const precheck = options.maxItems ? (text: Delimited) => checkItemsIn(text, options) : undefined;
  for (const file of inputs)
    opened.push(await openFile(file, { input: opened.length, encoding, isOneOfMany: inputs.length > 1, precheck }));
  for (const option of FILE_OPTIONS)
    for (const file of [options[option] ?? []].flat())
      opened.push(await openFile(file, { input: opened.length, encoding, isOneOfMany: true, option }));

  const survey: Survey = {
    files: opened,
    pages: [],
    tables: [],
    matches: [],
    diagnostics: opened.flatMap((file) => file.diagnostics),
  };
  const failure = attempt(() => {
    const { files, stale } = corrected(opened, options);
    const { pages, tables, stale: staleKinds } = tablesOf(files, options);
    Object.assign(survey, {
      files,
      pages,
      tables,
      matches: tables.map((table): Match => ({ table, kind: 'unknown', score: 0 })),
    });
    const classification = classify(tables, options, sold ?? []);
    Object.assign(survey, { matches: classification.matches, factory: classification.factory });
    const complaints = [
      ['columns', 'no column, row or sheet is called', stale],
      ['kinds', 'no file, sheet or table is called', staleKinds],
    ] as const;
    for (const [option, text, keys] of complaints.filter(([, , keys]) => keys.length > 0)) {
      if (!options.lenientKeys) throw errorOf(fault('unknown-name', option, `${text} ${quoted(keys)}`));
      survey.diagnostics.push(
        warning('stale-correction', '', `${text} ${quoted(keys)}, so that correction was not applied`),
      );
    }
    const chosen = withDemandChosen(classification, sold !== undefined);
    survey.matches = chosen;
    checkSideTables(
      files.filter((file) => !pages.some((page) => page.file === file && page.settings.length > 0)),
      chosen,
    );
    survey.matches = chosen.map((match) => (match.error && !match.factory ? { ...match, kind: 'unknown' } : match));
    if (
      !sold &&
      !chosen.some(
        ({ kind, layout }) => kind === 'demand' && layout && hasFigures(layout, (cell) => cell !== undefined),
      )
    )
      throw noDemand(files, chosen);
  });
  return failure ? { ...survey, refusal: failure } : survey;
}
