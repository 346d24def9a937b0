// What items take of resources, as a routing states it: one operation for each row, or for each group of columns.
import type { Place } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import { textOf } from '../../decode/sheet.js';
import { folded } from '../../lexicon/phrase.js';
import { quote } from '../../words.js';
import { headingOf, says } from '../headings.js';
import { refuse } from '../notes.js';
import { type Column, isNothing, type Records, yesOrNo } from '../records.js';
import { resourceColumn, timeColumns } from './layouts.js';
import { type Operation, type RoutingScope, timesAmong, timesAt } from './times.js';

/** Tells whether a row is marked as not capable. A blank means the opposite of the marks, where those are all alike. */
export function incapability(table: Records): (row: number) => boolean {
  const tests = table.all('capable').map((column) => {
    const marks = table.rows.map((row) =>
      table.cell(row, column) === undefined ? undefined : yesOrNo(table.text(row, column)),
    );
    const isStatus = /status/i.test(column.text);
    const [hasYes, hasNo] = [marks.includes(true), marks.includes(false)];
    return (row: number): boolean => {
      const text = table.text(row, column);
      if (isStatus) return marks[row] === false;
      if (marks[row] === undefined && (text !== '' || (hasYes && hasNo)))
        throw refuse(
          'invalid-mark',
          table.place(row, column),
          `expected yes or no under ${quote(column.text)}, got ${quote(text)}`,
        );
      if (!hasYes && !hasNo) return false;
      return (marks[row] ?? hasNo) === says(column, 'incapable');
    };
  });
  return (row) => tests.some((test) => test(row));
}

/** Of several columns that could hold some names, the one that holds most of them. */
export function bestColumn(
  table: Records,
  columns: Column[],
  names: { has(key: string): boolean },
): Column | undefined {
  const scores = columns.map(
    ({ at }) => table.source.rows.filter((cells) => names.has(itemKey(textOf(cells[at])))).length,
  );
  return columns[scores.indexOf(Math.max(...scores))];
}

/** Whether a title or a column of marks says that the table lists alternatives. */
export const offersChoices = (table: Records): boolean =>
  [...table.titles, ...table.all('capable')].some((heading) => says(heading, 'able')) ||
  table.titles.some(({ text }) => /\b(alternat|any one)/i.test(text));

const firstWord = ({ text }: Column): string =>
  /\p{L}+/u.exec(folded(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')))?.[0] ?? '';

/** A row's groups of columns, one for each resource: "Machine 1", "Minutes 1", or "Cutting machine", "Cutting time". */
function columnGroups(table: Records, scope: RoutingScope) {
  const named = table.all('resource');
  const timed = new Set([...timeColumns(table), ...table.all('setup', 'rate')]);
  const times = table.columns.filter((column) => timed.has(column));
  const isSpare = (column: Column): boolean => says(column, 'alternative') && named.length > 1;
  const main = named.filter((column) => !isSpare(column));
  const stages = [...new Set(main.map(firstWord))].filter((word) => times.some((time) => firstWord(time) === word));
  const isStaged = stages.length > 1;
  const numbers = [...new Set(main.map(({ group }) => group))];
  // Some sheets repeat one group's headings, with no number.
  const isRepeated =
    numbers.length === 1 &&
    main.some((column, index) => index > 0 && times.some(({ at }) => at > main[index - 1].at && at < column.at));
  const best = (isMember: (column: Column) => boolean): Column | undefined =>
    bestColumn(table, main.filter(isMember), scope.resources);
  const leads = isStaged
    ? stages.map((word) => best((column) => firstWord(column) === word))
    : isRepeated
      ? main
      : numbers.map((group) => best((column) => column.group === group));
  const spares = named.filter(isSpare);
  const isOfSpare = (column: Column, spare: Column): boolean =>
    says(column, 'alternative') && (spares.length === 1 || column.group === spare.group);
  const groups = (leads.length > 0 ? leads : [undefined]).map((resource, index) => {
    const isOwn = (column: Column): boolean => {
      if (spares.some((spare) => isOfSpare(column, spare))) return false;
      if (leads.length < 2 || !resource) return true;
      if (isStaged) return firstWord(column) === stages[index];
      if (!isRepeated && times.some((other) => other.group !== undefined)) return column.group === resource.group;
      return column.at > resource.at && column.at < (leads[index + 1]?.at ?? Infinity);
    };
    const stage = resource && (isStaged || says(resource, 'step')) ? resource.text : undefined;
    const base = leads.length > 1 ? table.all('base', 'batch').find(isOwn) : undefined;
    return { resource, stage, base, steps: table.all('step').filter(isOwn), ...timesAmong(table, times.filter(isOwn)) };
  });
  // A spare machine stands in for the one before it, and has that one's times unless it has its own.
  const others = spares.map((resource) => {
    const lead = groups.findLast((group) => (group.resource?.at ?? 0) < resource.at) ?? groups[0];
    const own = timesAmong(
      table,
      times.filter((column) => isOfSpare(column, resource)),
    );
    return {
      ...lead,
      resource,
      ...(own.runs.length > 0 && { runs: own.runs }),
      ...(own.setups.length > 0 && { setups: own.setups }),
    };
  });
  return { groups: [...groups, ...others], hasSpares: spares.length > 0 };
}

/** The columns of a route's own costs. A rate for an hour is neither. */
function costColumns(table: Records): { setup?: Column; price?: Column } {
  const money = table.source.isPart
    ? []
    : table.all('money').filter(({ hasNumbers, span, unit }) => hasNumbers && !span && !unit);
  return {
    setup: money.find((column) => says(column, 'setup', 'order', 'fixed')),
    price: money.find(
      (column) => !says(column, 'setup', 'order', 'fixed') && (says(column, 'piece', 'run') || column.per.has('piece')),
    ),
  };
}

/** A row for each operation, or a group of columns for each. */
export function routingOperations(table: Records, scope: RoutingScope): Operation[] {
  const { notes } = scope;
  const items = bestColumn(table, table.all('item'), scope.items);
  const { groups, hasSpares } = columnGroups(table, scope);
  const isIncapable = incapability(table);
  const [editions, words, money] = [table.all('edition'), table.all('name'), costColumns(table)];
  const ranks = table.all('alternative').find((column) => says(column, 'rank'));
  const routes = table.all('alternative').filter((column) => column !== ranks && column.isFilled);
  const isChoice = hasSpares || offersChoices(table);
  const isVersion = routes.some((column) => says(column, 'version'));
  const excluded = new Map<string, Place>();
  let [item, route] = ['', ''];
  const operations = table.rows.flatMap((row) => {
    // Exports of a document's lines name it on the first line only.
    route =
      routes
        .map((column) => table.text(row, column))
        .filter(Boolean)
        .join(' ') || (table.text(row, items) ? '' : route);
    item = table.text(row, items) || item;
    if (!scope.items.has(itemKey(item))) {
      notes.note('routed-not-planned', 'routed but not planned', item || undefined);
      return [];
    }
    if (isIncapable(row)) {
      notes.note('not-capable', 'marked as not capable', `${item} on ${table.text(row, groups[0].resource)}`);
      if (isChoice) excluded.set(item, table.place(row, table.one('capable')));
      return [];
    }
    const supplier = table.text(row, table.one('supplier')) || undefined;
    const costs = { setup: table.figure(row, money.setup)?.value, price: table.figure(row, money.price)?.value };
    const rank = yesOrNo(table.text(row, ranks)) ? 0 : Number(table.text(row, ranks)) || undefined;
    return groups.flatMap((group, index): Operation | [] => {
      const resource = group.resource && table.text(row, group.resource);
      const place = table.place(row, group.resource);
      const step =
        group.stage ??
        (table.text(row, group.steps.find(({ hasNumbers }) => hasNumbers) ?? group.steps[0]) || undefined);
      const common = {
        item,
        step,
        alternative: route || undefined,
        isChoice: isChoice || table.text(row, ranks) !== '',
        isVersion,
        rank,
        group: index,
        table,
        place,
        ...(index === 0 && { costs }),
      };
      if (resource !== undefined && !scope.resources.has(itemKey(resource))) {
        const isExternal = says(headingOf(resource), 'external');
        if (index === 0 && (isExternal || (supplier && (!resource || itemKey(resource) === itemKey(supplier)))))
          return { ...common, supplier: supplier ?? resource };
        if (isNothing(resource || undefined)) {
          const isTimed = group.runs.some((column) => !isNothing(table.cell(row, column)));
          if (route && index === 0 && !isTimed) return { ...common, supplier: '' };
          if (isTimed && !hasSpares) notes.note('time-without-resource', 'times on no resource are no load', item);
          return [];
        }
      }
      return {
        ...common,
        resource,
        edition: editions.map((column) => table.text(row, column)).join(', '),
        isIdle: [...group.steps, ...words].some((column) => headingOf(table.cell(row, column)).role === 'idle'),
        isTimed: group.runs.length + group.setups.length > 0,
        lacksRun: group.runs.length > 0 && group.runs.every((column) => !table.figure(row, column)),
        ...timesAt(table, row, group, item),
      };
    });
  });
  for (const operation of operations) excluded.delete(operation.item as string);
  for (const [name, place] of excluded)
    throw refuse(
      'route-missing',
      place,
      `${quote(name)} has no route, since every resource is marked as not capable of it`,
    );
  return operations;
}

/** The times that a list of resources gives for whichever item uses them. */
export function commonOperations(table: Records): Operation[] {
  const names = resourceColumn(table);
  const times = timesAmong(table, table.columns, true);
  if (!names || times.runs.length + times.setups.length === 0) return [];
  return table.rows.map((row) => ({
    resource: table.text(row, names),
    ...timesAt(table, row, times),
    table,
    place: table.place(row),
  }));
}
