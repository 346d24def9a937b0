import type { Engine } from '../engine/engine.js';
import { denseLabels } from '../graph/dense.js';
import { subgraph } from '../graph/subgraph.js';
import { windowLabels } from '../graph/window.js';
import { openPlanner } from '../kernels/planner.js';

export const tsEngine: Engine = { name: 'ts', denseLabels, windowLabels, subgraph, openPlanner };
