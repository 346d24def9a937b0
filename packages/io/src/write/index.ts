export { classSheets } from './class-sheets.js';
export type { Context } from './context.js';
export { csvHeader, csvRows, ordersCsv } from './csv.js';
export { exceptionsOf, plantExceptionsOf } from './exceptions.js';
export { forecastSheets, partSheets } from './forecast-sheets.js';
export { type ItemReport, reportOf } from './item-report.js';
export { isCertain, ledgerOf } from './ledger.js';
export { isInBill, mrpRecordOf } from './mrp-record.js';
export { ordersOfOutcome, type PlannedOrder } from './orders.js';
export {
  givenPlanOf,
  isUnfinishedPlan,
  nameOf,
  type Outcome,
  type PricedPlan,
  planOf,
  robustPlanOf,
  type SalesHistory,
  type Subject,
  statusOf,
} from './outcome.js';
export { byRelease, type Paper, valueOfLines } from './papers.js';
export { Paperwork } from './paperwork.js';
export { type PeriodColumn, periodColumns, projectionOf } from './period-columns.js';
export {
  type Entry,
  isPlantOutcome,
  outcomesOf,
  type PlantOutcome,
  plantName,
  plantStatusOf,
} from './plant-outcome.js';
export { RunNotes } from './run-notes.js';
export { type Cell, type Column, columnsOf, type Sheet } from './sheet.js';
export { sheetCsv, writeSheets } from './sheets.js';
export { template } from './template.js';
export { WorkbookWriter, writeWorkbook } from './workbook.js';
