export { csvHeader, csvRows } from './csv.js';
export type { Outcome, Subject } from './outcome.js';
export { writeWorkbook } from './workbook.js';
