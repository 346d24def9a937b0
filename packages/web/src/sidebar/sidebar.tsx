import { isFault } from '@lotwise/io';
import { Card, Notice } from '@lotwise/io/charts';
import { useMemo, useState } from 'preact/hooks';
import { inputOf } from '../state/files.js';
import { type Changes, change, type OpenWork, open, undoChanges } from '../state/work.js';
import { FileButton } from '../views/file-button.js';
import { Costs } from './costs.js';
import { Uncertainty } from './uncertainty.js';

/** A catalogue's controls show what this many of its items have in common. */
const SAMPLE = 60;

interface SidebarProps {
  work: OpenWork;
  /** The item that the controls change: all of them, if absent. */
  index: number | undefined;
}

export function Sidebar({ work: { file, options, reading, changes, edits }, index }: SidebarProps) {
  const [undone, setUndone] = useState(0);
  const { items, summary, understood, warnings } = reading;
  const instances = useMemo(() => {
    const step = Math.ceil(items.length / SAMPLE);
    return (index === undefined ? items.filter((_, at) => at % step === 0) : [items[index]]).flatMap((item) =>
      isFault(item) ? [] : item,
    );
  }, [items, index]);
  const controls = {
    instances,
    changes: { ...changes, ...edits[index ?? -1]?.changes },
    onChange: (part: Changes) => change(index, part),
  };
  const isChanged = index === undefined ? Object.keys({ ...changes, ...edits }).length > 0 : index in edits;
  function undo() {
    undoChanges(index);
    setUndone(undone + 1);
  }
  const addCosts = async (costs: File) =>
    open({ file, options: { ...options, items: await inputOf(costs) } }, { changes, edits });
  return (
    <aside class="stack" aria-label="Settings">
      {items.length > 1 && (
        <p class="scope">These settings change {index === undefined ? 'every item' : 'this item alone'}.</p>
      )}
      {instances.length > 0 && <Uncertainty {...controls} />}
      {instances.length > 0 && <Costs key={`${index} ${undone}`} {...controls} />}
      <Card title="What was understood">
        <p class="understood">
          <b>{file.name}</b>
          {understood.layout && ` (${understood.layout})`}: {summary}.
        </p>
        {warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        <div class="actions">
          {items.length > 1 && <FileButton label="Open costs per item" onFile={addCosts} />}
          {isChanged && (
            <button type="button" class="button" onClick={undo}>
              Undo my changes
            </button>
          )}
        </div>
        <p class="caption">Drop a file anywhere on this page. It stays in your browser, unless you plan on a server.</p>
      </Card>
    </aside>
  );
}
