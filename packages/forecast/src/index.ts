export { type BacktestSetting, backtest, prepareBacktest } from './backtest.js';
export type { Fit, FittedItem } from './fit/fit-item.js';
export { remarksOf } from './fit/notes.js';
export { type FittedCatalogue, fitHistories, forecast } from './forecast.js';
export { type Failed, type History, isFailed } from './history.js';
export { itemToPlan, type PolicyItem } from './item-to-plan.js';
export {
  type BacktestOptions,
  type ForecastOptions,
  optionsJsonSchema,
  POLICIES,
  type PolicyName,
  parseBacktestOptions,
  parseForecastOptions,
} from './options.js';
export { type PolicyOptions, planWithPolicy } from './plan-with-policy.js';
export { replayItem } from './replay/replay-item.js';
export type { BacktestRow, ItemReplay, ReplaySetting } from './replay/setting.js';
export type { Controls, Spread } from './replay/spread.js';
export { type Backtest, type PolicySummary, summarizeBacktest } from './replay/summary.js';
export type { ClassService } from './service/classes.js';
export type { CurvePoint } from './service/curve.js';
export type { ServiceLevel } from './service/shortage-cost.js';
