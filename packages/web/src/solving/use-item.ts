import type { Budget, Instance, Progress, Result, SweepPoint } from '@lotwise/core';
import { type Outcome, planOf } from '@lotwise/io/write';
import { useMemo, useRef } from 'preact/hooks';
import { Helper } from './helper.js';
import { useAnswer } from './use-answer.js';

/** A first plan is shown after this long, while the search goes on. */
const GLIMPSE_SECONDS = 0.25;
const CURVE_BUDGETS: Budget[] = [0, '10%', '20%', '30%', '40%', '50%', '75%', '100%'];

const solver = new Helper();
/** The curve has a worker of its own, so that it never delays the plan. */
const sweeper = new Helper();

interface Solved {
  result: Result;
  forecastPlan: Outcome['forecastPlan'];
  /** Set while the search goes on. */
  progress?: Pick<Progress, 'gap' | 'timeMs'>;
}

interface ItemState {
  /** Of the instance last solved, which may be an earlier one. */
  outcome?: Outcome;
  isStale: boolean;
  progress?: Solved['progress'];
  failure?: string;
  stop(): void;
}

async function trustingPlan(instance: Instance, signal: AbortSignal): Promise<Outcome['forecastPlan']> {
  const production = planOf(await solver.run('solve', [{ ...instance, budget: 0 }, {}], { signal }))?.production;
  return production && { production, evaluation: await solver.run('evaluate', [instance, production], { signal }) };
}

/** Solves an item as it changes, with all that its page shows. `lots` is a plan of the user's own. */
export function useItem(instance: Instance | undefined, lots: number[] | undefined): ItemState {
  const stopper = useRef<AbortController>(undefined);
  const solved = useAnswer<Instance, Solved>(instance, async (item, signal, give) => {
    const forecastPlan = await trustingPlan(item, signal);
    const glimpse = await solver.run('solve', [item, { maxTime: GLIMPSE_SECONDS }], { signal });
    if (glimpse.status !== 'feasible' || glimpse.stopReason === 'stalled')
      return give({ result: glimpse, forecastPlan });
    stopper.current = new AbortController();
    const onProgress = ({ gap, timeMs }: Pick<Progress, 'gap' | 'timeMs'>) =>
      give({ result: glimpse, forecastPlan, progress: { gap: Math.min(gap, glimpse.gap), timeMs } });
    onProgress(glimpse);
    const result = await solver.run('solve', [item, {}], {
      signal: AbortSignal.any([signal, stopper.current.signal]),
      onProgress,
    });
    const isWorse = result.status === 'feasible' && result.gap > glimpse.gap;
    give({ result: isWorse ? { ...glimpse, stopReason: result.stopReason } : result, forecastPlan });
  });

  const curveKey = useMemo(() => instance && JSON.stringify({ ...instance, budget: undefined }), [instance]);
  const curve = useAnswer<string, SweepPoint[]>(curveKey, async (key, signal, give) => {
    give(
      await sweeper.run('sweep', [JSON.parse(key), { budgets: CURVE_BUDGETS, maxTime: GLIMPSE_SECONDS }], { signal }),
    );
  });

  const question = useMemo(() => instance && lots && { instance, lots }, [instance, lots]);
  const given = useAnswer<NonNullable<typeof question>, Outcome['given']>(question, async (key, signal, give) => {
    give({ production: key.lots, evaluation: await solver.run('evaluate', [key.instance, key.lots], { signal }) });
  });

  const isStale = solved?.key !== instance;
  const { result, forecastPlan, progress } = solved?.value ?? {};
  const sweep =
    curve?.key === curveKey && !(isStale && solved?.key.demand !== instance?.demand) ? curve?.value : undefined;
  const own = lots && given?.key.instance === solved?.key ? given?.value : undefined;
  const outcome = useMemo(
    () => result && { instance: solved?.key, result, forecastPlan, sweep, given: own },
    [result, sweep, own],
  );
  return {
    outcome,
    isStale,
    progress,
    failure: solved?.failure ?? given?.failure,
    stop: () => stopper.current?.abort(),
  };
}
