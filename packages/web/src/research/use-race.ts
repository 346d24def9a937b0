import type { Instance, Progress, Result, Settings } from '@lotwise/core';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Helper } from '../solving/helper.js';

export const METHODS = ['ba', 'bae', 'auto'] as const;
export const SECONDS = 5;

export interface Lane {
  method: (typeof METHODS)[number];
  steps: Pick<Progress, 'iteration' | 'objective' | 'lowerBound' | 'gap' | 'timeMs'>[];
  result?: Result;
}

interface Race {
  lanes: Lane[];
  isRunning: boolean;
  failure?: string;
}

/** Runs the three methods on one item, one after another so that their times compare. */
export function useRace(instance: Instance, settings: Settings): Race & { start(): void; stop(): void } {
  const [race, setRace] = useState<Race>({ lanes: [], isRunning: false });
  const current = useRef<Helper>(undefined);
  // HiGHS hears no message while it runs, so stopping ends the worker.
  function stop() {
    current.current?.close();
    current.current = undefined;
    setRace((now) => ({ ...now, isRunning: false }));
  }
  useEffect(() => {
    setRace({ lanes: [], isRunning: false });
    return stop;
  }, [instance, settings]);

  async function start() {
    const helper = new Helper();
    current.current = helper;
    const lanes: Lane[] = [];
    const show = (isRunning: boolean, failure?: string) =>
      current.current === helper && setRace({ lanes: [...lanes], isRunning, failure });
    try {
      show(true);
      // Loading HiGHS is no part of the first method's time.
      await helper.run('solve', [{ demand: [1, 1], costs: { setup: 2, holding: 1 } }, { method: 'ba' }]);
      for (const method of METHODS) {
        const lane: Lane = { method, steps: [] };
        lanes.push(lane);
        const onProgress = (step: Progress) => {
          lane.steps = [...lane.steps.filter(({ iteration }) => iteration < step.iteration), step];
          show(true);
        };
        show(true);
        lane.result = await helper.run('solve', [instance, { ...settings, method, timeLimit: SECONDS }], {
          onProgress,
        });
      }
      show(false);
    } catch (error) {
      show(false, (error as Error).message);
    }
    helper.close();
  }
  return { ...race, start, stop };
}
