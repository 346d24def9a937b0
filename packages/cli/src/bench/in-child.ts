import { fork } from 'node:child_process';
import { UsageError } from '../usage-error.js';
import type { TRIALS } from './trials.js';

type Trials = typeof TRIALS;
type Ask = <Name extends keyof Trials>(name: Name, ...input: Parameters<Trials[Name]>) => ReturnType<Trials[Name]>;

/** Starts a process, lets `use` ask it for one trial at a time, and ends it. */
export async function inChild<Value>(use: (ask: Ask) => Promise<Value>): Promise<Value> {
  // Bundled, this code lies at the top of dist.
  const child = fork(new URL('./bench/child.js', import.meta.url), { serialization: 'advanced' });
  const ask = (...question: unknown[]) =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('exit').once('exit', () => reject(new UsageError('the measured process died')));
      child.once('message', ({ answer, failure }: { answer: unknown; failure?: string }) =>
        failure === undefined ? resolve(answer) : reject(new UsageError(failure)),
      );
      child.send(question);
    });
  try {
    return await use(ask as Ask);
  } finally {
    child.kill();
  }
}

export function inChildren<Value>(count: number, use: (asks: Ask[]) => Promise<Value>): Promise<Value> {
  return count === 0 ? use([]) : inChild((ask) => inChildren(count - 1, (others) => use([ask, ...others])));
}
