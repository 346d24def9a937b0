import type { Instance, SweepPoint } from '@lotwise/core';
import { type Item, isFault } from '@lotwise/io';
import { Card, Chart, format, Notice } from '@lotwise/io/charts';
import type { Choices } from '@lotwise/io/project';
import { type Outcome, planOf } from '@lotwise/io/write';
import { fingerprintOf } from '@lotwise/planning/catalogue';
import { useMemo } from 'preact/hooks';
import type { Plans } from '../solving/lines.js';
import { type Each, useStudy } from '../solving/use-study.js';
import { fileWorker } from '../solving/workers.js';
import { downloadSweep } from '../state/saving.js';
import { choose } from '../state/work.js';
import { StudyCard } from './study-card.js';

const PERCENTS = [0, 10, 25, 50, 75, 100];
const TITLE = 'The price of protection';

/** Over the items that have a plan at every protection, so that the points compare. */
function totalsOf(outcomes: readonly Outcome[]) {
  const whole = outcomes.flatMap(({ sweep }) => (sweep?.every(planOf) ? [sweep] : []));
  const total = (pick: (point: SweepPoint) => number | null | undefined) =>
    PERCENTS.map((_, at) => whole.reduce((sum, points) => sum + (pick(points[at]) ?? Number.NaN), 0));
  return {
    count: whole.length,
    worst: total((point) => planOf(point)?.objective),
    nominal: total((point) => planOf(point)?.nominal.cost),
    trusting: total((point) => point.forecastPlanObjective).map((cost) => (Number.isNaN(cost) ? null : cost)),
  };
}

function Curve({ outcomes, plans }: { outcomes: Outcome[]; plans: Plans }) {
  const { count, worst, nominal, trusting } = useMemo(() => totalsOf(outcomes), [outcomes]);
  const { settings } = plans.catalogue.choices;
  const pick = (percent: number) => choose(atProtection(plans.catalogue.choices, percent));
  return (
    <Card
      title={TITLE}
      caption={`Summed over the ${format.count(count, 'item')} that ${count === 1 ? 'has' : 'have'} a plan at every protection.`}
      actions={
        <button type="button" class="button" onClick={() => downloadSweep(outcomes)}>
          Download by item
        </button>
      }
    >
      <Chart
        label="The catalogue's cost against the protection"
        height={280}
        x={{ title: 'Protection', positions: PERCENTS, format: (percent) => `${percent}%` }}
        y={{ title: 'Cost', format: format.money, zoom: true }}
        series={[
          { label: 'Worst case within the band', tone: 'robust', mark: 'dots', values: worst },
          { label: 'If the forecast holds', tone: 'neutral', mark: 'dashed', values: nominal },
          { label: 'Forecast-only plans at worst', tone: 'forecast', mark: 'line', values: trusting },
        ]}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section class="scroller" aria-label="Cost at each protection" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {[
                'Protection',
                'Worst case within the band',
                'If the forecast holds',
                'Forecast-only plans at worst',
                'Setting',
              ].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {PERCENTS.map((percent, at) => (
              <tr key={percent}>
                <th scope="row">{percent}%</th>
                <td>{format.money(worst[at])}</td>
                <td>{format.money(nominal[at])}</td>
                <td>{trusting[at] === null ? 'Run short' : format.money(trusting[at])}</td>
                <td>
                  {settings.budget === `${percent}%` ? (
                    'In use'
                  ) : (
                    <button type="button" class="link" onClick={() => pick(percent)}>
                      Use {percent}%
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </Card>
  );
}

const atProtection = (choices: Choices, percent: number): Choices => ({
  ...choices,
  settings: { ...choices.settings, budget: `${percent}%` },
});

/** Each protection is prepared as the button that chooses it would be, since a service level's cost depends on it. */
async function sweepCatalogue(choices: Choices, each: Each, signal: AbortSignal): Promise<Outcome[]> {
  const columns: Item[][] = [];
  for (const percent of PERCENTS) {
    const { entries, refusal } = await fileWorker.run('tryChoices', [atProtection(choices, percent)], { signal });
    if (refusal) throw new Error(refusal.diagnostics[0].message);
    columns.push(entries.map(({ item }) => item));
  }
  const rows = columns[0].map((_, at) => columns.map((items) => items[at]));
  const sound = rows.filter((row): row is Instance[] => !row.some(isFault));
  const answers = await each(sound, (worker, batch) => worker.run('sweepVariants', [batch], { signal }));
  return answers.map((sweep, at) => ({
    instance: sound[at].at(-1),
    ...(Array.isArray(sweep) ? { sweep } : { result: sweep }),
  }));
}

/** The whole catalogue at each protection. */
export function SweepView({ plans }: { plans: Plans }) {
  const { source, choices, sharing } = plans.catalogue;
  const basis = useMemo(() => fingerprintOf({ ...atProtection(choices, 0), edits: [...choices.edits] }), [choices]);
  const study = useStudy('sweep', [source, basis], (each, signal) => sweepCatalogue(choices, each, signal));
  const caption = `Plans every item at ${PERCENTS.length} protections, from trusting the forecast to expecting the worst.`;
  return (
    <>
      {study.value ? (
        <Curve outcomes={study.value} plans={plans} />
      ) : (
        <StudyCard title={TITLE} caption={caption} action="Sweep the catalogue" study={study} />
      )}
      {sharing && (
        <Notice tone="info">
          The sweep plans each item alone, with no shared resources and no bill, so the plant’s own cost will differ.
        </Notice>
      )}
    </>
  );
}
