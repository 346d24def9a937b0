import { denseLabels } from '../graph/dense.js';
import { subgraph } from '../graph/subgraph.js';
import { windowLabels } from '../graph/window.js';
import { openPlanner } from '../planner/open-planner.js';
import type { Engine } from './engine.js';

export const tsEngine: Engine = { name: 'ts', denseLabels, windowLabels, subgraph, openPlanner };
