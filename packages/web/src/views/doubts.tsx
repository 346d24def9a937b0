import { format, Notice } from '@lotwise/io/charts';
import { Diagnostics } from '../data/diagnostics.js';
import { StrayEdits } from '../plan/stray-edits.js';
import type { Prepared } from '../state/prepared.js';

/** More would push the orders off the first screen. */
const MOST_SHOWN = 2;

/** What could make the orders wrong. It stands above them, since a planner may never open Data. */
export function Doubts({ catalogue }: { catalogue: Prepared }) {
  const doubts = catalogue.diagnostics.filter(({ severity }) => severity !== 'note');
  const more = doubts.length - MOST_SHOWN;
  return (
    <>
      <StrayEdits catalogue={catalogue} />
      <Diagnostics diagnostics={doubts.slice(0, MOST_SHOWN)} />
      {more > 0 && (
        <Notice tone="warning">
          <a href="#data">{format.count(more, 'more warning')} about the files</a>
        </Notice>
      )}
    </>
  );
}
