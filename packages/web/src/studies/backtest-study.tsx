import { summarizeBacktest } from '@lotwise/forecast';
import { BacktestView } from '@lotwise/io/charts';
import { termsFingerprintOf } from '@lotwise/planning/catalogue';
import { useMemo } from 'preact/hooks';
import type { Plans } from '../solving/lines.js';
import { useStudy } from '../solving/use-study.js';
import { fileWorker } from '../solving/workers.js';
import { downloadBacktest } from '../state/saving.js';
import { StudyCard } from './study-card.js';

const CAPTION =
  'Replays the later half of your sales under each policy, with your costs and rules, each item alone. No policy sees the future.';

export function BacktestStudy({ plans: { catalogue } }: { plans: Plans }) {
  const { source, choices } = catalogue;
  const basis = useMemo(() => [source, termsFingerprintOf(choices)], [source, choices]);
  const study = useStudy('backtest', basis, async (each, signal) => {
    const { histories, setting } = await fileWorker.run('prepareBacktest', [choices], { signal });
    const replays = await each(histories, (worker, batch) => worker.run('replayEach', [batch, setting], { signal }));
    return { summary: summarizeBacktest(replays, setting), replays };
  });
  if (!study.value)
    return <StudyCard title="What would it have cost?" caption={CAPTION} action="Run the backtest" study={study} />;
  const { summary, replays } = study.value;
  return (
    <>
      <BacktestView summary={summary} replays={replays} />
      <div class="actions">
        <button type="button" class="button" onClick={() => downloadBacktest(summary, replays)}>
          Download as a report
        </button>
      </div>
    </>
  );
}
