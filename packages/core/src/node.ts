// The entry for Node: the same library, with the native engine where `@lotwise/native` is installed.
import type { Engine } from './engine/engine.js';
import { type NativeLoad, provideNative } from './engine/select.js';

async function loadNative(): Promise<NativeLoad> {
  const installed = await import('@lotwise/native').catch((error: NodeJS.ErrnoException) => error);
  if (!('loadAddon' in installed)) {
    return {
      reason: installed.code === 'ERR_MODULE_NOT_FOUND' ? '@lotwise/native is not installed' : installed.message,
    };
  }
  const { addon, reason } = installed.loadAddon();
  if (!addon) return { reason };
  const kernels = addon as typeof addon & Omit<Engine, 'name'>;
  return { engine: { ...kernels, name: 'native' }, vectorPath: addon.vectorPath };
}

provideNative(loadNative);

export * from './index.js';
