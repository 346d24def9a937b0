import { Catalogue, format, Notice, Segmented } from '@lotwise/io/charts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { CatalogueRun } from '../solving/catalogue-run.js';
import { server } from '../solving/server.js';
import type { OpenWork } from '../state/work.js';
import { Activity } from './activity.js';
import { Downloads } from './downloads.js';

const SETTLE_MS = 250;

interface CataloguePageProps {
  work: OpenWork;
  /** While an item is open, the list waits, and keeps its place. */
  isHidden: boolean;
}

export function CataloguePage({ work: { reading, changes, edits, file }, isHidden }: CataloguePageProps) {
  const [place, setPlace] = useState<'browser' | 'server'>('browser');
  const [token, setToken] = useState('');
  const run = useMemo(() => new CatalogueRun(reading.items, changes), [reading, changes]);
  const start = () => run.start(edits, place === 'server' ? token : undefined);
  useEffect(() => {
    const timer = setTimeout(() => isHidden || start(), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      run.stop();
    };
  }, [run, isHidden, isHidden || edits, place, token]);

  const { done, isRunning, failure } = run.state.value;
  const total = reading.items.length;
  const text = `${format.quantity(done)} of ${format.count(total, 'item')} planned`;
  const places = [
    ['browser', 'In this browser'],
    ['server', `On the server${server.value?.engine === 'native' ? ' (faster)' : ''}`],
  ] as const;
  return (
    <div class="stack" hidden={isHidden}>
      <div class="heading">
        <h1 tabIndex={-1}>{format.count(total, 'item')}</h1>
        <p class="caption" role="status">
          {isRunning ? 'Planning…' : `${text}.`}
        </p>
      </div>
      <div class="toolbar">
        <div class="actions">
          {server.value && (
            <Segmented
              label="Where to plan"
              options={places}
              value={place}
              onChange={(value: typeof place) => setPlace(value)}
            />
          )}
          {place === 'server' && server.value?.needsToken && (
            <input
              type="password"
              aria-label="The server's token"
              placeholder="Token"
              onChange={({ currentTarget }) => setToken(currentTarget.value.trim())}
            />
          )}
          {!isRunning && done < total && (
            <button type="button" class="button" onClick={start}>
              Go on planning
            </button>
          )}
        </div>
        <Downloads title={file.name ?? 'catalogue'} outcomes={isRunning ? undefined : () => run.outcomes} />
      </div>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {isRunning && <Activity label="Items planned" text={text} share={done / total} onStop={() => run.stop()} />}
      <Catalogue rows={run.rows.value} />
    </div>
  );
}
