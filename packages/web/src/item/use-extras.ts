// What only an item's own page shows: its history, the forecast-only plan, the price of protection, and a first glimpse.
import type { Budget, Instance, Result, SweepPoint } from '@lotwise/core';
import { isFault } from '@lotwise/io';
import { type Outcome, planOf } from '@lotwise/io/write';
import type { Entry } from '@lotwise/planning/catalogue';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import { useMemo } from 'preact/hooks';
import type { Line } from '../solving/lines.js';
import { useAnswer } from '../solving/use-answer.js';
import { extrasWorker, fileWorker } from '../solving/workers.js';

/** For each plan here. A first one is shown after this long, while the search goes on. */
const GLIMPSE_SECONDS = 0.25;
const CURVE_BUDGETS: Budget[] = [0, '10%', '20%', '30%', '40%', '50%', '75%', '100%'];

type Extras = Pick<Outcome, 'forecastPlan' | 'sweep' | 'history'>;

let latest: { fingerprint: string; extras: Extras } | undefined;

/** For a report of the item. */
export const extrasOf = ({ fingerprint }: Entry): Extras => (latest?.fingerprint === fingerprint ? latest.extras : {});

async function trustingPlan(instance: Instance, signal: AbortSignal): Promise<Outcome['forecastPlan']> {
  const plan = planOf(await extrasWorker.run('solve', [{ ...instance, budget: 0 }, {}], { signal }));
  if (!plan) return undefined;
  const [evaluation] = await extrasWorker.run('evaluateEach', [[[instance, plan.production]]], { signal });
  return evaluation && !('status' in evaluation) ? { production: plan.production, evaluation } : undefined;
}

/** Only a robust plan of an item alone has others beside it. In a plant, those would not fit the resources. */
export function useExtras(
  { entry, index, isPlanned }: Line,
  isAlone: boolean,
  isSlow: boolean,
): Extras & { glimpse?: Result } {
  const { item, fingerprint } = entry;
  const instance = item as Instance;
  const key = isAlone && !isFault(item) ? fingerprint : undefined;
  const glimpse = useAnswer<string, Result>(isSlow && !isPlanned ? key : undefined, async (_, signal, give) =>
    give(await extrasWorker.run('solve', [instance, { maxTime: GLIMPSE_SECONDS }], { signal })),
  );
  const trusting = useAnswer<string, Extras['forecastPlan']>(key, async (_, signal, give) =>
    give(await trustingPlan(instance, signal)),
  );
  const curveKey = useMemo(() => key && fingerprintOf({ ...item, budget: undefined }), [key]);
  const curve = useAnswer<string, SweepPoint[]>(curveKey, async (_, signal, give) => {
    const options = { budgets: CURVE_BUDGETS, maxTime: GLIMPSE_SECONDS };
    const [points] = await extrasWorker.run('sweepEach', [[instance], options], { signal });
    give(Array.isArray(points) ? points : []);
  });
  const past = useAnswer<Entry, Extras['history']>(entry, async (_, __, give) =>
    give(await fileWorker.run('historyOf', [index])),
  );
  const extras: Extras = {
    history: past?.value,
    forecastPlan: trusting?.key === key ? trusting?.value : undefined,
    sweep: curve?.key === curveKey ? curve?.value : undefined,
  };
  latest = { fingerprint, extras };
  return { ...extras, glimpse: !isPlanned && glimpse?.key === key ? glimpse?.value : undefined };
}
