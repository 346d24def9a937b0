// What `lotwise bench` runs. This entry serves the command of the same version, and is not a public interface.
import '../node.js';

export { solveBaseline } from './baseline.js';
export { paperLookAlike, seasonalItem, withPaperBudget } from './instances.js';
export { benchOracle, type OracleRow } from './oracle.js';
export { HIGHS_SETTINGS, solvePlantBaseline } from './plant-baseline.js';
export { seasonalBill, seasonalPlant } from './plants.js';
export { geometricMean, mean, quantile } from './statistics.js';
