// Nothing is dropped in silence: every table, column and row that is not used is named, with a warning where it could matter.

import type { Diagnostic, Place } from '@lotwise/core';
import { distinct } from '../collections.js';
import { asRole, warning } from '../diagnostics.js';
import { newLayout, unusedColumns } from '../extract/layout.js';
import { isSheetOfNotes } from '../kinds/demand.js';
import { type KindName, TABLE_KINDS } from '../kinds/names.js';
import { mentionsTotal, nearField, roleOf, spaced, wordsOf } from '../lexicon/headings.js';
import { GIVEN_NAMES, type Given, isField, isOfHistory } from '../lexicon/roles.js';
import type { Column } from '../profile/columns.js';
import type { Table } from '../profile/tables.js';
import { baseName, counted, quote, quoted } from '../words.js';
import type { Match } from './match.js';

const MOST_SUSPECTS = 200;

export const isUsed = ({ kind, factory }: Match): boolean =>
  factory !== undefined || (kind !== 'unknown' && kind !== 'ignore');

/** A table by its sheet or its file where it is alone there, and else by its cells. */
export function tableName({ key, range, page: { sheet, file } }: Table): string {
  if (key !== sheet.title) return sheet.name === undefined ? range : `${sheet.name}!${range}`;
  return sheet.name === undefined ? baseName(file.name ?? range) : `sheet ${sheet.name}`;
}

/** The names of what a table has and does not give. */
export function unusedIn(match: Match): string[] {
  const { table, layout = newLayout(''), factory } = match;
  if (!isUsed(match)) return [tableName(table)];
  const columns = table.columns.filter(({ index }) => !factory?.roles.has(index));
  return [...unusedColumns({ ...table, columns }, layout), ...layout.unused];
}

/** A warning, where a heading that was not used may have been meant as a cost or a limit. `found` are the fields read. */
export function suspicion(heading: string, place: Place, found: ReadonlySet<Given>, fate = 'ignored'): Diagnostic[] {
  const role = roleOf(heading);
  const said = `${quote(heading)} was ${fate}`;
  const warn = (message: string, remedy: Diagnostic['remedy']): Diagnostic[] => [
    warning('unused-column', place, message, remedy),
  ];
  if (role === 'reserved' || role === 'unavailable') {
    const remedy = [asRole(heading, 'unavailable', 'to take it off the stock, unless its orders are in the demand')];
    return found.has('initialInventory') ? warn(`${said}, so that stock counts as free`, remedy) : [];
  }
  if (role === 'projected' && fate === 'ignored' && !found.has('initialInventory'))
    return warn(`${quote(heading)} has no figure before the first period, so it gives no opening stock`, [
      { option: 'initialInventory' },
    ]);
  // A least order value is money, and never a lot.
  const isMoney = /value|wert|amount|montant|valeur|valor|importe|\p{Sc}/iu.test(heading);
  const field = isField(role)
    ? role
    : role === 'stock'
      ? 'initialInventory'
      : (role && role !== 'production') || isMoney
        ? undefined
        : nearField(heading);
  if (field && found.has(field) && (role || heading.length > 18)) return [];
  if (field) return warn(said, [asRole(heading, field, `if it is the ${GIVEN_NAMES[field]}`)]);
  const isCost =
    /cost\b|kosten/.test(wordsOf(spaced(heading)).join(' ')) && !mentionsTotal(heading) && !isOfHistory(role);
  return isCost && heading.length < 30 && !heading.endsWith('.')
    ? warn(`${said}: it is not a cost that the model knows`, [])
    : [];
}

/** The headings of the sheets in which lotwise explains a forecast that it wrote. */
const OWN_EXPLANATIONS = /^(item,model,seasons,|item,period,level,season,lift$|class,items,service level,replayed)/;

function unknownTable({ table, doubt, error }: Match): Diagnostic {
  const { key, grid, range, columns } = table;
  const headings = quoted(
    columns.map(({ name }) => name),
    4,
  );
  const reason = doubt?.reason ?? error?.diagnostics[0].message ?? 'its kind is not known';
  const kinds: KindName[] = [...(doubt?.kinds ?? []), 'ignore'];
  const remedy = kinds.map((kind) => {
    const purpose = `if it holds ${TABLE_KINDS.find(({ name }) => name === kind)?.label}`;
    return { option: 'kinds', value: `${key}=${kind}`, purpose };
  });
  const name = table.page.sheet.name === undefined ? 'the table' : tableName(table);
  const message = `${name} with the headings ${headings} was left out: ${reason}`;
  return warning('unknown-table', { ...grid.place(), cell: range }, message, [
    ...(error?.diagnostics[0].remedy ?? (doubt ? [] : [{ option: 'columns', purpose: 'to say what a column holds' }])),
    ...remedy,
  ]);
}

/** `corrected` are the names to which the user gave a role. */
export function unusedWarnings(match: Match, found: ReadonlySet<Given>, corrected: ReadonlySet<string>): Diagnostic[] {
  const { table, kind } = match;
  const { grid, rows, columns, header, page } = table;
  if (kind === 'ignore') return [];
  if (!isUsed(match)) {
    if (OWN_EXPLANATIONS.test(columns.map(({ name }) => name).join())) return [];
    const hasFigures = header >= 0 && columns.some((column) => column.kind === 'numbers') && !isSheetOfNotes(table);
    return hasFigures ||
      (page.file.format === 'csv' && table.key === page.sheet.title) ||
      (match.doubt && !isSheetOfNotes(table))
      ? [unknownTable(match)]
      : [];
  }
  // A column of zeros would change nothing.
  const isIdle = ({ index, kind }: Column): boolean =>
    kind === 'numbers' && rows.every((row) => grid.value(row, index) === 0);
  const chosen = columns.filter((column) => column.isChosen || isIdle(column)).map(({ name }) => name);
  const names = distinct(unusedIn(match)).filter(
    (name) => !corrected.has(name) && !chosen.includes(name) && !/ \d+$/.test(name),
  );
  const hidden = grid.sheet.hiddenRows ? rows.filter((row) => grid.sheet.hiddenRows?.has(row)) : [];
  const message = `${counted(hidden.length, 'hidden row')} of ${tableName(table)} were read like the others, from row ${hidden[0] + 1}`;
  return [
    ...names.slice(0, MOST_SUSPECTS).flatMap((name) => suspicion(name, grid.place(), found)),
    ...(hidden.length > 0 ? [warning('hidden-rows', grid.place(), message)] : []),
  ];
}
