export { onThreads } from './batch/executor.js';
export type { BatchOptions, FailedItem, Items, PlannedItem } from './batch/items.js';
export { evaluateMany, planMany, replayMany, solveMany, solveManyToJson, sweepMany } from './batch/many.js';
export { solvePlantOnThreads } from './plant/on-threads.js';
