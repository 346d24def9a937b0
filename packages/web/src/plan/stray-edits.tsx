import { Notice } from '@lotwise/io/charts';
import type { Work } from '@lotwise/io/project';
import { useMemo } from 'preact/hooks';
import { tell } from '../state/messages.js';
import { describeEdits, strayEditsOf } from '../state/own-changes.js';
import { isPrepared, type Prepared } from '../state/prepared.js';
import { choose, withChanges, withoutEdits, work } from '../state/work.js';

/** Names the edits that have no effect, so that no firm lot vanishes unseen. */
export function StrayEdits({ catalogue }: { catalogue: Prepared }) {
  const { dated, items } = useMemo(() => strayEditsOf(catalogue, catalogue.choices), [catalogue]);
  if (dated.length + items.length === 0) return null;
  const what = [describeEdits(dated), items.length > 0 && `the settings of ${items.join(', ')}`]
    .filter(Boolean)
    .join(' and ');
  function remove(): void {
    const blanks = dated.map(({ item, part, period }) => ({ item, part, values: { [period]: undefined } }));
    const kept = withChanges((work.value as Work).choices.edits, blanks);
    choose({ edits: items.reduce((edits, item) => withoutEdits(edits, item), kept) });
    tell({ text: `Removed ${what}.`, canUndo: true });
  }
  return (
    <Notice tone="warning">
      <div class="refusal">
        <p>Not in the plan, because the files have no such item or period: {what}.</p>
        <button type="button" class="link" disabled={!isPrepared.value} onClick={remove}>
          Remove
        </button>
      </div>
    </Notice>
  );
}
