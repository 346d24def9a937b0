import { Card, format, Notice } from '@lotwise/io/charts';
import { Activity } from '../controls/activity.js';
import { timeLeft } from '../solving/time-left.js';
import type { Study } from '../solving/use-study.js';

interface StudyCardProps {
  title: string;
  caption: string;
  action: string;
  study: Study<unknown>;
}

/** Stands in for a study until it has been run. */
export function StudyCard({ title, caption, action, study: { completion, failure, start, stop } }: StudyCardProps) {
  const text = completion?.total
    ? `${format.quantity(completion.done)} of ${format.count(completion.total, 'item')}${timeLeft(completion)}`
    : 'Preparing…';
  return (
    <Card title={title} caption={caption}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {completion ? (
        <Activity label={title} text={text} share={completion.done / (completion.total || 1)} onStop={stop} />
      ) : (
        <div class="actions">
          <button type="button" class="button button-primary" onClick={start}>
            {action}
          </button>
        </div>
      )}
    </Card>
  );
}
