import type { Instance, Settings } from '@lotwise/core';
import { Card, Chart, format, Notice } from '@lotwise/io/charts';
import { planOf } from '@lotwise/io/write';
import { type MethodRun, SECONDS, useRace } from './use-race.js';

const NAMES = { ba: 'adversarial Benders', bae: 'extended, with a subgraph', auto: 'bounds and search' };

function RunView({ run: { method, steps, result } }: { run: MethodRun }) {
  const plan = planOf(result);
  const last = plan ? { ...plan, iteration: plan.iterations } : steps.at(-1);
  const proof = plan?.status === 'optimal' ? 'optimal' : `gap ${format.percent(last?.gap ?? 1)}`;
  return (
    <section class="stack method-run" aria-label={method}>
      <h3>
        {method} <span class="caption">{NAMES[method]}</span>
      </h3>
      <p>
        {last
          ? `${format.money(last.objective)}, ${proof}, after ${format.count(last.iteration, 'iteration')} and ${format.seconds(last.timeMs)}`
          : (result?.status ?? 'Solving…')}
      </p>
      {steps.length > 0 && (
        <Chart
          label={`The bounds of ${method} by iteration`}
          height={220}
          x={{
            title: 'Iteration',
            positions: steps.map(({ iteration }) => iteration),
            format: format.quantity,
            wholeTicks: true,
          }}
          y={{ title: 'Cost', format: format.money, zoom: true }}
          series={[
            { label: 'Best plan', tone: 'worst', mark: 'dots', values: steps.map(({ objective }) => objective) },
            { label: 'Lower bound', tone: 'robust', mark: 'dots', values: steps.map(({ lowerBound }) => lowerBound) },
          ]}
        />
      )}
    </section>
  );
}

export function MethodRace({ instance, settings }: { instance: Instance; settings: Settings }) {
  const { runs, isRunning, failure, start, stop } = useRace(instance, settings);
  const button = (
    <button type="button" class="button button-primary" onClick={isRunning ? stop : start}>
      {isRunning ? 'Stop' : 'Compare the methods'}
    </button>
  );
  return (
    <Card
      title="Three methods, one item"
      caption={`The paper’s two Benders methods and auto, each for at most ${SECONDS} seconds. For auto, an iteration is one dynamic or linear program.`}
      actions={button}
    >
      {failure && <Notice tone="danger">{failure}</Notice>}
      {runs.length > 0 && (
        <div class="method-runs">
          {runs.map((run) => (
            <RunView key={run.method} run={run} />
          ))}
        </div>
      )}
    </Card>
  );
}
