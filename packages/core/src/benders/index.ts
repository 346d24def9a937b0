import type { Method } from '../run/run.js';
import { benders } from './loop.js';
import { PotentialsMaster } from './potentials-master.js';
import { ScenarioMaster } from './scenario-master.js';

export const ba: Method = (run) => benders(run, (model) => new ScenarioMaster(model));

export const bae: Method = (run) => benders(run, (model) => new PotentialsMaster(model, run.options));
