export { csvHeader, csvRows } from './csv.js';
export { ledgerOf } from './ledger.js';
export { givenPlanOf, nameOf, type Outcome, type PricedPlan, planOf, type Subject, statusOf } from './outcome.js';
export { template } from './template.js';
export { writeWorkbook } from './workbook.js';
