// What `lotwise bench` runs. This entry serves the command of the same version, and is not a public interface.
import '../node.js';

export { benchOracle, type OracleRow } from './oracle.js';
