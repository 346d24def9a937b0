import type { Inspection, TableInspection } from '@lotwise/io';
import { counted, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold, dim, yellow } from '../terminal/style.js';
import { type Column, table } from '../terminal/table.js';

const COLUMNS: Column[] = [
  { heading: 'Column', align: 'left' },
  { heading: 'Heading', align: 'left' },
  { heading: 'Read as', align: 'left' },
  { heading: 'Total' },
];

function titleOf({ file, sheet, range, kind, label, isUsed }: TableInspection): string {
  const place = bold(printable([file, sheet && `sheet ${sheet}`, range].filter(Boolean).join(', ')));
  const what = kind === 'unknown' ? 'kind not known' : `${kind} (${label})`;
  return `${place}: ${what}${isUsed ? '' : yellow(', not used')}`;
}

function figuresOf({ rows, items, periods, totals }: TableInspection): string {
  const figures = [
    counted(rows, 'row'),
    items !== undefined && counted(items, 'item'),
    periods && `${counted(periods.count, 'period')} from ${periods.first} to ${periods.last}`,
    ...totals.map(({ label, value }) => `${label} of ${quantity(value)} in all`),
  ];
  return printable(`${figures.filter(Boolean).join(', ')}.`);
}

function tableView(inspected: TableInspection): string {
  const rows = inspected.columns.map(({ letter, heading, role, total }) => [
    letter,
    heading,
    role ?? 'not used',
    total === undefined ? '' : quantity(total),
  ]);
  return [titleOf(inspected), figuresOf(inspected), ...(rows.length > 0 ? [table(COLUMNS, rows)] : [])].join('\n');
}

export function inspectionView({ tables, summary }: Inspection): string {
  const advice = 'To correct a table, add --kind "FILE=KIND". To correct a column, add --column "Heading=field".';
  const closing = [...(summary?.split('\n') ?? []).map(printable), dim(advice)];
  return [...tables.map(tableView), closing.join('\n')].join('\n\n');
}
