import type { Engine } from '../engine/engine.js';
import type { BillJob } from './bills/search/job.js';
import type { Cluster } from './cluster.js';
import type { ItemModel } from './item/item-model.js';
import type { Tuning } from './tuning.js';

interface ClusterJob {
  cluster: Cluster;
  models: ItemModel[];
  tuning: Tuning;
  engine: Engine['name'];
  gap: number;
  adversaryTolerance: number;
  /** As `sharedTime` counts. */
  deadline: number;
  seed: number;
}

/** What a spare thread can be given: a cluster to search, or a piece of a bill's search. */
export type ExploreJob = ClusterJob | BillJob;
