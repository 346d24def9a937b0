// What `@lotwise/forecast` and `@lotwise/server` of the same version need of core. It is no promise to users.
export { counted, figure, periodName } from './attention/words.js';
export { diagnosticSchema, note, warning } from './diagnostics/diagnostic.js';
export { leastExpectedCost } from './least-expected-cost.js';
export { demandSet, perPeriod } from './model/demand-set.js';
export { itemKey } from './model/item-key.js';
export { unitsOf } from './model/shares.js';
export { limitedByShelfLife } from './model/shelf-life.js';
export { slipWarnings } from './model/slips.js';
export { described, PERCENTAGE, record, validate } from './model/validate.js';
export { quantity } from './model/wording.js';
export * from './periods/index.js';
export { componentPlaces, levelsOf } from './plant/bill.js';
export { type ExploreJob, explore } from './plant/explore.js';
export { type ItemAnswer, type ItemJob, type JobSettings, solveJobs } from './plant/item/jobs.js';
export type { Helper } from './plant/pricing-threads.js';
export { type FullRoute, routesOf } from './plant/routes.js';
export { solvePlantWith } from './plant/solve-plant.js';
