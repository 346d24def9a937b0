import { openPlanner } from '../planner/open-planner.js';
import type { Engine } from './engine.js';

export const tsEngine: Engine = { name: 'ts', openPlanner };
