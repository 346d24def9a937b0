import type { Plant, PlantResult } from '@lotwise/core';
import { format, Notice } from '@lotwise/io/charts';
import { fittingRaises, type Raise } from '../solving/fitting-capacity.js';
import type { Plans } from '../solving/lines.js';
import { useAnswer } from '../solving/use-answer.js';
import { extrasWorker } from '../solving/workers.js';
import { choose } from '../state/work.js';

/** For each trial of a capacity. */
const TRIAL_SECONDS = 2;

const finished = new WeakMap<PlantResult, Raise[]>();

function inWords({ resource, unit, extra, capacity }: Raise): string {
  const amount = (value: number) => [format.quantity(value), unit].filter(Boolean).join(' ');
  return capacity === undefined
    ? `${amount(extra)} more on ${resource} in each period that is open or overloaded`
    : `a capacity of ${amount(capacity)} a period on ${resource}, which is ${format.quantity(extra)} more`;
}

/** For a plant that does not fit: a capacity with which it would. */
export function CapacityAdvice({ plans: { plant, catalogue } }: { plans: Plans }) {
  const failure = plant?.result && 'message' in plant.result ? plant.result : undefined;
  const known = failure && finished.get(failure);
  const answer = useAnswer<PlantResult, Raise[]>(known ? undefined : failure, async (result, signal, give) => {
    const fits = async (trial: Plant) =>
      'objective' in
      (await extrasWorker.run('solvePlant', [trial, 1, { timeLimit: TRIAL_SECONDS, gap: 1 }], { signal }));
    let least: Raise[] = [];
    for await (least of fittingRaises(plant?.plant as Plant, result, fits)) give(least);
    if (!signal.aborted) finished.set(result, least);
  });
  const raises = known ?? (answer?.key === failure ? answer?.value : undefined);
  if (!raises?.length) return null;
  const [{ capacity }] = raises;
  const isSetting = catalogue.choices.sharedCapacity !== undefined && plant?.plant.resources.length === 1;
  return (
    <Notice tone="warning">
      <div class="refusal">
        <p>A plan fits with {raises.map(inWords).join(', and with ')}.</p>
        {isSetting && capacity !== undefined && (
          <button type="button" class="link" onClick={() => choose({ sharedCapacity: capacity })}>
            Use {format.quantity(capacity)}
          </button>
        )}
      </div>
    </Notice>
  );
}
