import { format, Notice } from '@lotwise/io/charts';
import { Activity } from '../controls/activity.js';
import { forgetStopped } from '../solving/answers.js';
import { listedOf, type Plans } from '../solving/lines.js';
import { isSettled, planAfresh, resumePlanning, status, stopPlanning } from '../solving/planning.js';
import { place, server } from '../solving/server.js';
import { isUnfinished, otherReleaseOf, shortfallOf } from '../solving/shortfall.js';
import { timeLeft } from '../solving/time-left.js';

/** The gap from 100% down to the 0.01% that counts as optimal, on a scale of its digits. */
const closed = (gap = 1): number => Math.min(Math.max(-Math.log10(gap) / 4, 0), 1);

const counted = (done: number, total: number): string =>
  `${format.quantity(done)} of ${format.count(total, 'item')} planned`;

/** An item that is faulty or infeasible has its answer, but no plan. */
export function PlannedCount({ plans }: { plans: Plans }) {
  const lines = listedOf(plans.lines);
  return (
    <p class="caption" role="status">
      {isSettled.value ? `${counted(lines.filter((line) => line.isReleasable).length, lines.length)}.` : 'Planning…'}
    </p>
  );
}

function planInBrowser(): void {
  forgetStopped();
  place.value = 'browser';
}

/** A run that takes long, or one that failed or was stopped. */
export function Progress({ plans }: { plans: Plans }) {
  const { isRunning, isSlow, isStopping, done, total, gap, failure } = status.value;
  if (isRunning) {
    if (!isSlow) return null;
    if (isStopping) return <p class="activity">Stopping…</p>;
    if (!plans.plant && total > 1) {
      return (
        <Activity
          label="Items planned"
          text={counted(done, total) + timeLeft(status.value)}
          share={done / total}
          onStop={stopPlanning}
        />
      );
    }
    const found =
      gap === undefined ? '' : ` The best plan is at most ${format.percent(gap)} cheaper than the one found.`;
    return (
      <Activity
        label="Progress of the proof"
        text={`Still searching.${found}`}
        share={closed(gap)}
        onStop={stopPlanning}
      />
    );
  }
  const release = otherReleaseOf(plans);
  if (failure || isUnfinished(plans)) {
    const hasOld = plans.shown.some((line, at) => line !== plans.lines[at]);
    const text = [
      failure ?? 'Planning was stopped before it had finished.',
      hasOld ? 'The figures in grey are those from before your last change.' : shortfallOf(plans),
    ];
    return (
      <Notice tone={failure ? 'danger' : 'warning'}>
        <div class="refusal">
          <p>{text.filter(Boolean).join(' ')}</p>
          {server.value && place.value === 'server' && (
            <button type="button" class="link" onClick={planInBrowser}>
              Go on in this browser
            </button>
          )}
          <button type="button" class="link" onClick={resumePlanning}>
            {failure ? 'Try again' : 'Go on planning'}
          </button>
        </div>
      </Notice>
    );
  }
  if (!release) return null;
  return (
    <Notice tone="info">
      <div class="refusal">
        <p>Some of these plans were made by {release}. This one may find better ones.</p>
        <button type="button" class="link" onClick={planAfresh}>
          Plan again
        </button>
      </div>
    </Notice>
  );
}
