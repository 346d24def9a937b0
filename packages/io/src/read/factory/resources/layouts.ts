// Which of the layouts of resource tables a table has, if any.
import { itemKey } from '@lotwise/core/internal';
import { type Cell, textOf } from '../../decode/sheet.js';
import { certaintyOf, familyOf, labelOf } from '../../lexicon/labels.js';
import { folded, weekdayOf } from '../../lexicon/phrase.js';
import { type Heading, says } from '../headings.js';
import { type Column, isMark, isNothing, type Records } from '../records.js';

/** An assignment has resources and no times; "times" has times and no resources. */
export type Layout = 'routing' | 'assignment' | 'times' | 'matrix' | 'resources' | 'calendar' | 'changeovers';

/** What other tables have shown. */
export interface ResourceEvidence {
  /** The keys of the resources that they name. */
  resources: ReadonlySet<string>;
  /** Whether the file was given as one of resources, so that it holds no demand. */
  isDeclared: boolean;
}

const isPeriod = (cell: Cell): boolean => certaintyOf(familyOf(labelOf(cell))) > 0;
const spaced = (text: string): string =>
  ` ${
    folded(text)
      .match(/\p{L}+|\d+/gu)
      ?.join(' ') ?? ''
  } `;

/** The resource that a heading names, as "Lathe setup (min)" does, and the rest of the heading. */
export function resourceIn(heading: string, resources: Iterable<string>): { key: string; rest: string } | undefined {
  const words = spaced(heading);
  let best: { key: string; rest: string } | undefined;
  for (const key of resources) {
    if (itemKey(heading) === key) return { key, rest: '' };
    const name = spaced(key);
    // Machine 3 is not what "W3" means.
    if (!words.includes(name) || (/^[\d ]*$/.test(name) && isPeriod(heading)) || key.length <= (best?.key.length ?? 0))
      continue;
    const unit = /[([].*/.exec(heading)?.[0] ?? '';
    best = {
      key,
      rest:
        unit && !spaced(unit).includes(name)
          ? `${spaced(heading.replace(unit, '')).replace(name, ' ')}${unit}`
          : words.replace(name, ' '),
    };
  }
  return best;
}

export const periodColumns = (table: Records): Column[] =>
  table.columns.filter(({ text, at }) => at > 0 && isPeriod(text));

/** The columns for Monday, Tuesday and so on, where a table has at least five of them. */
export function weekdayColumns(table: Records): Column[] {
  const columns = table.columns.filter(({ text, at }) => at > 0 && weekdayOf(text) !== undefined);
  return new Set(columns.map(({ text }) => weekdayOf(text))).size >= 5 ? columns : [];
}

/** Whether a column holds only marks for yes and no. */
export const isMarks = (table: Records, column: Column): boolean =>
  column.isFilled && table.sample(column).every((text) => text === '' || isMark(text));

/** Whether the table also gives demand, so that an item's resource may be repeated on each of its rows. */
export function holdsDemand(table: Records): boolean {
  return (
    table.all('demand').some(({ hasNumbers, says }) => hasNumbers && !says.has('code')) ||
    (table.all('period').length > 0 && table.all('quantity').length > 0) ||
    periodColumns(table).filter(({ role }) => !role || role === 'period').length > 1
  );
}

const isTimed = (heading: Heading): boolean => says(heading, 'time') || heading.unit !== undefined;

/** The columns that surely give a time or a speed. A bare "Setup" may be a cost, and a bare "Time" a period. */
export function timeColumns(table: Records): Column[] {
  const isDemand = holdsDemand(table);
  return table.all('time', 'setup', 'speed', 'labour', 'fixed').filter((column) => {
    if (column.role === 'setup') return isTimed(column);
    return !isDemand || (column.isPlain && column.says.size + column.per.size + Number(column.unit !== undefined) > 1);
  });
}

/** The column that names a row's resource. Odoo and ERPNext call it just "Name". */
export function resourceColumn(table: Records): Column | undefined {
  const plural = table.all('machines').find(({ at }) => at === 0);
  return table.one('resource') ?? (table.one('item') ? undefined : (table.one('name') ?? plural));
}

/** The corner of a matrix and the titles over it, which say what its figures are. */
export const captionsOf = (table: Records): Heading[] => [table.columns[0], ...table.titles];

const isAboutCapacity = ({ role }: Heading): boolean =>
  /^(capacity|overtime|overtimeCost|shifts|days)$/.test(role ?? '');
const isAboutUse = (heading: Heading): boolean =>
  /^(time|setup|speed|rate)$/.test(heading.role ?? '')
    ? heading.role !== 'setup' || isTimed(heading)
    : heading.isPlain && says(heading, 'routing');

function isChangeovers(table: Records): boolean {
  const captions = captionsOf(table);
  if (table.one('from') && table.one('to'))
    return (
      table.all('setup').length > 0 ||
      (table.all('time').length > 0 && !table.one('resource')) ||
      captions.some((caption) => says(caption, 'setup'))
    );
  const { headings, rows } = table.source;
  const names = headings.slice(1).map(textOf);
  if (rows.length < 2 || !rows.every(([name]) => names.includes(textOf(name)))) return false;
  if (captions.some((caption) => says(caption, 'from') && says(caption, 'to'))) return true;
  const isHollow = rows.every((row) => isNothing(row[1 + names.indexOf(textOf(row[0]))]));
  return isHollow && (!names.some(isPeriod) || captions.some((caption) => says(caption, 'setup')));
}

function ofItems(table: Records, { resources, isDeclared }: ResourceEvidence): Layout | undefined {
  const hasResources = table.all('resource').length > 0;
  const times = timeColumns(table);
  const numbered = table
    .all('resource')
    .filter(({ hasNumbers, isPlain, group }) => hasNumbers && (group !== undefined || !isPlain));
  const isRated = table.all('rate').length > 0 && !holdsDemand(table);
  if (hasResources && (times.length > 0 || (isRated && numbered.length === 0))) return 'routing';
  const captions = captionsOf(table);
  if (
    captions.some(({ role }) => role === 'demand' || role === 'money' || role === 'capacity' || role === 'idle') &&
    !isDeclared &&
    times.length === 0 &&
    !hasResources
  )
    return undefined;
  const figures = table.columns.filter(
    (column) =>
      column.at > 0 &&
      !/^(total|item)$/.test(column.role ?? '') &&
      (column.hasNumbers || (resources.has(itemKey(column.text)) && isMarks(table, column))),
  );
  const named = figures.filter(({ text }) => resourceIn(text, resources));
  const arePeriods = named.every(({ text }) => isPeriod(text));
  const isExact = named.length === figures.length && named.length === resources.size;
  const isCaptioned =
    captions.some(isAboutUse) && figures.every(({ text }) => certaintyOf(familyOf(labelOf(text))) < 3);
  if (figures.length > 0 && (numbered.length > 1 || (named.length > 0 && (!arePeriods || isExact)))) return 'matrix';
  if (hasResources && table.all('resource').some(({ hasNumbers, text }) => !hasNumbers || !/\blin|ligne/i.test(text)))
    return 'assignment';
  if (times.some(({ isPlain }) => isPlain)) return 'times';
  return figures.length > 0 && (isCaptioned || isDeclared) ? 'matrix' : undefined;
}

function ofResources(table: Records, names: Column, { resources, isDeclared }: ResourceEvidence): Layout | undefined {
  const captions = captionsOf(table);
  const own = table.rows.map((row) => itemKey(table.text(row, names))).filter(Boolean);
  const areKnown = own.length > 0 && own.every((key) => resources.has(key));
  const isCaptioned =
    captions.some(isAboutCapacity) ||
    table.titles.some((title) => title.isPlain && says(title, 'resource', 'machines', 'hour'));
  const isSure = isDeclared || areKnown || isCaptioned;
  const measures = table
    .all('capacity', 'overtime', 'overtimeCost', 'shifts', 'days', 'machines', 'efficiency', 'start')
    .filter((column) => column !== names);
  if (weekdayColumns(table).length > 0 && (isSure || names.role === 'resource')) return 'resources';
  const isAcross = periodColumns(table).some(({ hasNumbers }) => hasNumbers);
  // "Hours" over resources and periods is what they have, not what an item takes.
  const isOfUse = captions.some(
    (caption) =>
      isAboutUse(caption) &&
      (caption.says.size > 1 || caption.per.size > 0 || !caption.unit) &&
      !(isAcross && caption === names),
  );
  if (isAcross && !isOfUse)
    return (isSure || table.one('measure')) && !captions.some(({ role }) => role === 'demand') ? 'calendar' : undefined;
  if (names.role !== 'resource' && !isSure && measures.length < 2) return undefined;
  const hours = table.all('time').filter(({ isPlain, unit, per }) => isPlain && unit && per.size === 0);
  if (measures.length + hours.length > 0 && !table.one('demand')) return table.one('period') ? 'calendar' : 'resources';
  return (isOfUse || isDeclared || areKnown) && table.columns.some(({ hasNumbers, at }) => hasNumbers && at > 0)
    ? 'matrix'
    : undefined;
}

/** Periods down, and either a column for each resource or the figures of the only one. */
function ofPeriods(table: Records, { resources, isDeclared }: ResourceEvidence): Layout | undefined {
  const figures = table.columns.filter(({ role, hasNumbers }) => hasNumbers && role !== 'period' && role !== 'total');
  if (figures.length === 0 || table.one('demand')) return undefined;
  const isOurs = (column: Column): boolean =>
    resourceIn(column.text, resources) !== undefined || (isAboutCapacity(column) && column.unit !== undefined);
  return isDeclared || figures.every(isOurs) ? 'calendar' : undefined;
}

export function layoutOf(table: Records, evidence: ResourceEvidence): Layout | undefined {
  if (table.columns.length < 2) return undefined;
  if (isChangeovers(table)) return 'changeovers';
  const [corner] = table.columns;
  const isCorner =
    corner.text === '' ||
    (says(corner, 'item') && /[\\/]/.test(corner.text) && !table.one('resource')) ||
    (isAboutUse(corner) && !corner.hasNumbers && corner.role !== 'alternative');
  if (table.one('item') && !isCorner) return ofItems(table, evidence);
  const names = resourceColumn(table);
  if (names && !isCorner) return ofResources(table, names, evidence);
  if (corner.role === 'period') return ofPeriods(table, evidence);
  if (!isCorner && !isAboutCapacity(corner)) return undefined;
  const areKnown = table.rows.every((row) => evidence.resources.has(itemKey(table.text(row, corner))));
  if (areKnown || (captionsOf(table).some(isAboutCapacity) && evidence.isDeclared))
    return ofResources(table, corner, evidence);
  return ofItems(table, evidence) === 'matrix' ? 'matrix' : undefined;
}
