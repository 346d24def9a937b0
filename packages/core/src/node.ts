// The entry for Node: the same library, with the native engine where `@lotwise/native` is installed.

import { type EngineLoad, provideNative } from './backend/select.js';
import type { Engine, Planner } from './engine/engine.js';
import type { ClusterOutline, Masters } from './engine/masters.js';

type Kernels = Omit<Engine, 'name' | 'openPlanner' | 'openMasters'> & {
  Planner: new (...given: Parameters<Engine['openPlanner']>) => Planner;
  Masters: new (cluster: ClusterOutline, shouldStop: () => boolean) => Masters;
};

async function loadNative(): Promise<EngineLoad> {
  const installed = await import('@lotwise/native').catch((error: NodeJS.ErrnoException) => error);
  if (!('loadAddon' in installed)) {
    return {
      reason: installed.code === 'ERR_MODULE_NOT_FOUND' ? '@lotwise/native is not installed' : installed.message,
    };
  }
  const { addon, reason } = installed.loadAddon();
  if (!addon) return { reason };
  const { Planner, Masters, ...kernels } = addon as typeof addon & Kernels;
  const openPlanner: Engine['openPlanner'] = (problem, shouldStop) => new Planner(problem, shouldStop);
  const openMasters: Engine['openMasters'] = (cluster, shouldStop) => new Masters(cluster, shouldStop);
  return { engine: { ...kernels, openPlanner, openMasters, name: 'native' }, vectorPath: addon.vectorPath };
}

provideNative(loadNative);

export * from './index.js';
