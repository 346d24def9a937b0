import type { Instance, Progress, Result, Settings } from '@lotwise/core';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PageWorker } from '../solving/workers.js';
import { newWorker } from '../solving/workers.js';

export const METHODS = ['ba', 'bae', 'auto'] as const;
export const SECONDS = 5;

export interface MethodRun {
  method: (typeof METHODS)[number];
  steps: Pick<Progress, 'iteration' | 'objective' | 'lowerBound' | 'gap' | 'timeMs'>[];
  result?: Result;
}

interface Race {
  runs: MethodRun[];
  isRunning: boolean;
  failure?: string;
}

/** Runs the three methods on one item, one after another so that their times compare. */
export function useRace(instance: Instance, settings: Settings): Race & { start(): void; stop(): void } {
  const [race, setRace] = useState<Race>({ runs: [], isRunning: false });
  const current = useRef<PageWorker>(undefined);
  // HiGHS hears no message while it runs, so stopping ends the worker.
  function stop() {
    current.current?.close();
    current.current = undefined;
    setRace((now) => ({ ...now, isRunning: false }));
  }
  useEffect(() => {
    setRace({ runs: [], isRunning: false });
    return stop;
  }, [instance, settings]);

  async function start() {
    const worker = newWorker();
    current.current = worker;
    const runs: MethodRun[] = [];
    const show = (isRunning: boolean, failure?: string) =>
      current.current === worker && setRace({ runs: [...runs], isRunning, failure });
    try {
      show(true);
      // Loading HiGHS is no part of the first method's time.
      await worker.run('solve', [{ demand: [1, 1], costs: { setup: 2, holding: 1 } }, { method: 'ba' }]);
      for (const method of METHODS) {
        const run: MethodRun = { method, steps: [] };
        runs.push(run);
        const onProgress = (step: Progress) => {
          run.steps = [...run.steps.filter(({ iteration }) => iteration < step.iteration), step];
          show(true);
        };
        show(true);
        run.result = await worker.run('solve', [instance, { ...settings, method, timeLimit: SECONDS }], {
          onProgress,
        });
      }
      show(false);
    } catch (error) {
      show(false, (error as Error).message);
    }
    worker.close();
  }
  return { ...race, start, stop };
}
