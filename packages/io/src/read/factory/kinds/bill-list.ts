// A row for each component of a parent. A column names the parent, or the bill's number or a title does.
import { groupBy } from '../../collections.js';
import {
  billColumn,
  componentColumn,
  isOfComponent,
  isOfParent,
  isTitledBill,
  ownerOf,
  parentColumn,
  quantityColumn,
} from '../bill/columns.js';
import { componentData, headerReader, lineReader } from '../bill/lines.js';
import type { BillHeader, BillLine } from '../facts.js';
import { says } from '../headings.js';
import { type Notes, refuse } from '../notes.js';
import { type Column, isNothing, type Records } from '../records.js';
import { periodColumns } from '../resources/layouts.js';
import { isValidity, validities } from '../terms.js';
import { type Kind, type ReadScope, shareIn } from './kind.js';

/** With one item in demand, a bill that names no parent can only be that item's. */
export function soleOwner(table: Records, { shape, sold, notes }: ReadScope): string {
  if (shape.owner !== undefined) return shape.owner;
  const [name] = sold.values();
  if (sold.size !== 1 || !name)
    throw refuse(
      'bill-without-parent',
      table.place(),
      'nothing says which item this bill makes; add a column "Parent"',
    );
  notes.warn(
    'bill-owner-assumed',
    'a bill names no parent, and was taken for that of the only item in demand',
    name,
    table.place(),
  );
  return name;
}

type RowLine = BillLine & { row: number };

/** A revision may be the bill's or the component's. It is the bill's where its heading says so, or one part stands in two of them. */
function markVersions(table: Records, lines: RowLine[], labels: string[][]): void {
  const [columns, numbers] = [versionColumns(table), billColumn(table)];
  for (const own of columns.length > 0 ? groupBy(lines, ({ parent, bill }) => parent ?? bill).values() : []) {
    const twins = [...groupBy(own, ({ component }) => component).values()];
    const meant = [...columns.keys()].filter((at) => {
      const count = (some: RowLine[]): number => new Set(some.map(({ row }) => labels[row][at])).size;
      if (columns[at] === numbers && count(own) === own.length) return false;
      return says(columns[at], 'bill', 'parent') || twins.some((same) => count(same) > 1);
    });
    for (const line of own) line.version = meant.map((at) => labels[line.row][at]).join(' ');
  }
}

const versionColumns = (table: Records): Column[] =>
  table.columns.filter(
    (column) =>
      column === billColumn(table) ||
      (column.isPlain &&
        !isOfComponent(column) &&
        !isValidity(column) &&
        says(column, 'alternative', 'edition') &&
        !says(column, 'item', 'group', 'rank')),
  );

/** Where every line of one part is the same but for its operation, the export has repeated it for each. */
function oncePerPart(table: Records, lines: RowLine[], notes: Notes): RowLine[] {
  const steps = table.one('step');
  const parts = steps
    ? [
        ...groupBy(lines, ({ parent, bill, version, component }) =>
          [parent, bill, version, component].join('\n'),
        ).values(),
      ]
    : [];
  const isRepeated = (same: RowLine[]): boolean =>
    same.every(({ quantity }) => quantity === same[0].quantity) &&
    new Set(same.map(({ row }) => table.text(row, steps))).size === same.length;
  const repeated = parts.filter(({ length }) => length > 1);
  if (repeated.length === 0) return lines;
  const isOnce = repeated.every(isRepeated) && 2 * repeated.length > parts.length;
  const message = isOnce
    ? 'a line that is repeated for each operation counts once; if the quantities add up, remove the column of operations'
    : 'the lines of one part at several operations add up';
  for (const [{ component, parent, bill, place }] of repeated)
    notes.warn('bill-line-repeated', message, `${component} in ${parent ?? bill}`, place);
  return isOnce ? parts.map(([first]) => first) : lines;
}

/** "Component 1", "Quantity 1", "Component 2" and so on, or else the one pair of columns. */
function pairsOf(table: Records, component: Column): [Column, Column | undefined][] {
  const numbered = table.columns.filter(
    ({ group, says: own }) => group !== undefined && [...own].join() === [...component.says].join(),
  );
  const pairs = numbered.map((column): [Column, Column | undefined] => [column, quantityColumn(table, column.group)]);
  return pairs.length > 1 ? pairs : [[component, quantityColumn(table)]];
}

export const billList: Kind = {
  name: 'bill',
  layouts: ['bill'],
  example: 'Parent, Component, Quantity',
  match(table, evidence) {
    const component = componentColumn(table, evidence);
    if (!component) return undefined;
    const [parent, quantity, isTitled] = [
      parentColumn(table, component, evidence),
      quantityColumn(table),
      isTitledBill(table, evidence),
    ];
    const owner = parent ? undefined : ownerOf(table, evidence);
    const bill = parent || owner ? undefined : billColumn(table);
    // A row for each bill is its header.
    if (
      bill &&
      shareIn(table, component, evidence.sold) > 0 &&
      new Set(table.sample(bill)).size === table.sample(bill).length
    )
      return undefined;
    const isPlain = isTitled || (parent !== undefined && isOfParent(parent) && isOfComponent(component));
    // A list of items has each one's code beside its name, and no parts.
    const isOneEach = parent && new Set(table.sample(parent)).size === table.sample(parent).length;
    if (isOneEach && !isPlain && says(component, 'name') && !isOfComponent(component)) return undefined;
    const isDated =
      periodColumns(table).filter(({ group, role }) => !group || !role).length > 1 ||
      table.all('period').some((column) => !isValidity(column));
    if (!(parent && isPlain) && (isDated || !quantity)) return undefined;
    const isSaid = isOfComponent(component) || quantity?.hasPer || (quantity && says(quantity, 'usage'));
    // Variants under a parent SKU are sold, and their parent is not.
    const isShown =
      parent &&
      shareIn(table, parent, evidence.sold) > 0 &&
      (isOfParent(parent) || shareIn(table, component, evidence.listed) > 0.5);
    // Any export may have an "ID" on the first line of each document.
    const isNumbered = bill !== undefined && bill !== component && (isSaid || says(bill, 'bill'));
    const isOwned = parent ? isSaid || isShown : owner !== undefined || isNumbered;
    const isBillTitle = evidence.isForced || table.titles.some((title) => says(title, 'bill'));
    if (!isOwned && !(parent ? isPlain : isBillTitle)) return undefined;
    const shows = {
      components: table.sample(component),
      bills: [bill ?? parent].flatMap((column) => (column ? table.sample(column) : [])),
    };
    const data = pairsOf(table, component).length > 1 ? {} : componentData(table, component, parent);
    return { layout: 'bill', picks: { parent, component, bill }, owner, shows, ...data };
  },
  read(table, scope) {
    const {
      parent: parents,
      bill: bills,
      component,
    } = Object.fromEntries(Object.entries(scope.shape.picks ?? {}).map(([role, at]) => [role, table.at(at)]));
    const pairs = pairsOf(table, component as Column);
    const readers = pairs.map(([names, quantity]) => lineReader(table, names, quantity, scope));
    const [headerAt, dates, versions] = [
      headerReader(table, pairs[0][1]),
      validities(table, scope.options),
      versionColumns(table),
    ];
    const owner = parents || bills ? undefined : soleOwner(table, scope);
    const listing = `${table.name} ${table.source.lines[0]} ${table.source.positions[0]}`;
    const [lines, labels]: [RowLine[], string[][]] = [[], []];
    // Exports of a document's lines give its header on the first line only, or on a line of its own.
    const isFilledDown =
      table.text(0, parents ?? bills) !== '' &&
      !table.rows.some(
        (row) =>
          !table.text(row, parents ?? bills) &&
          pairs[0][1] &&
          !table.text(row, pairs[0][1]) &&
          table.text(row, component),
      );
    let [name, header]: [string, Omit<BillHeader, 'parent'>] = ['', {}];
    for (const row of table.rows) {
      const own = owner ?? table.text(row, parents ?? bills);
      const isContinued = own === '' && isFilledDown;
      if (!isContinued) [name, header] = [own, isNothing(own || undefined) ? {} : headerAt(row, own)];
      labels[row] = versions.map((column, at) => table.text(row, column) || (isContinued ? labels[row - 1][at] : ''));
      // An end item is listed with no parent.
      if (isNothing(name || undefined)) continue;
      for (const lineAt of readers) {
        const line = lineAt(row, name);
        if (line)
          lines.push({
            ...header,
            ...dates[row],
            ...(bills ? { bill: name } : { parent: name }),
            ...line,
            listing,
            row,
          });
      }
    }
    markVersions(table, lines, labels);
    for (const line of oncePerPart(table, lines, scope.notes)) scope.facts.billLines.push(line);
  },
};
