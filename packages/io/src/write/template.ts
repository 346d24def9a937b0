import { csvText } from './csv.js';
import type { Cell } from './tables.js';

const SETTINGS: [name: string, explanation: string][] = [
  ['Item', 'What you are planning. Optional.'],
  ['Setup cost', 'Paid in each period in which you make a lot of any size.'],
  ['Holding cost', 'For each unit in stock at the end of a period.'],
  ['Backorder cost', 'For each unit and period late. Leave it blank if you must never run short.'],
  ['Unit cost', 'For each unit made. Optional.'],
  ['Price', 'Earned for each unit sold by the last period. Optional.'],
  ['Minimum lot', 'The smallest lot that you can make. Optional.'],
  ['Opening stock', 'What you have before the first period. Optional.'],
  ['Forecast error', "How far a period's demand may miss its forecast. Type the sign too: 20%."],
  ['Budget', 'How much of all that error to guard against. 30% is a good start; blank is 100%.'],
];
const PERIODS = 12;
const TABLE_NOTE =
  'Demand is the forecast. Capacity is the largest lot: leave the column blank for no limit. Add or delete rows as you need.';

const ROWS: Cell[][] = [
  ...SETTINGS.map(([name, explanation]) => [name, null, explanation]),
  [],
  [TABLE_NOTE],
  ['Period', 'Demand', 'Capacity'],
  ...Array.from({ length: PERIODS }, (_, t) => [t + 1, null, null]),
];

/** A file to fill in, with each field explained. */
export async function template(format: 'xlsx' | 'csv'): Promise<Uint8Array<ArrayBuffer>> {
  if (format === 'csv') return new TextEncoder().encode(csvText(ROWS));
  const { default: writeExcelFile } = await import('write-excel-file/universal');
  const header = ROWS.length - PERIODS - 1;
  const data = ROWS.map((row, line) =>
    row.map((value, column) => {
      const isBlank = value === null;
      if (isBlank) return { backgroundColor: '#FFF8DC', borderStyle: 'thin', borderColor: '#D0D0D0' } as const;
      const isNote = line === header - 1 || (line < header && column === 2);
      return isNote ? { value, textColor: '#5B6470' } : ({ value, fontWeight: 'bold', align: 'left' } as const);
    }),
  );
  const blob = await writeExcelFile([
    { sheet: 'Plan', data, columns: [{ width: 18 }, { width: 18 }, { width: 18 }] },
  ]).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
