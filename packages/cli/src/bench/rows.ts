import { print, printJson } from '../output/stdout.js';
import { table } from '../terminal/table.js';

export const JSON_FLAG = ['--json', 'print one row a line, as JSON'] as const;

/** Prints each row as it comes with `--json`; otherwise what `show` makes of them all. */
export async function printRows<Row>(
  rows: AsyncIterable<Row>,
  json: boolean | undefined,
  show: (rows: Row[]) => string,
): Promise<void> {
  const all: Row[] = [];
  const isWatched = !json && process.stderr.isTTY;
  const status = (text: string) => isWatched && process.stderr.write(`\r\x1b[K${text}`);
  status('measuring…');
  try {
    for await (const row of rows) {
      if (json) await printJson(row);
      status(`measuring… ${all.push(row)} done`);
    }
  } finally {
    status('');
  }
  if (!json) await print(show(all));
}

/** Three significant digits, or a dash for what was not measured. */
export function figure(value: number | null, unit = ''): string {
  return value === null ? '-' : `${Number(value.toPrecision(3))}${unit}`;
}

export function percentage(share: number | null): string {
  return share === null ? '-' : `${Number((100 * share).toFixed(3))}%`;
}

/** Shows rows as a table with these columns, of which the first `textColumns` are text. */
export function tableOf<Row>(
  textColumns: number,
  cells: Record<string, (row: Row) => string>,
): (rows: Row[]) => string {
  const columns = Object.keys(cells).map((heading, at) => ({
    heading,
    ...(at < textColumns && { align: 'left' as const }),
  }));
  return (rows) =>
    table(
      columns,
      rows.map((row) => Object.values(cells).map((cell) => cell(row))),
    );
}
