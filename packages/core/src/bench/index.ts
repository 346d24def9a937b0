// What `lotwise bench` runs. This entry serves the command of the same version, and is not a public interface.
import '../node.js';

export { seasonalItem } from './instances.js';
export { benchOracle, type OracleRow } from './oracle.js';
export { quantile } from './statistics.js';
