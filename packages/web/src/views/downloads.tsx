import type { Outcome } from '@lotwise/io/write';
import { useState } from 'preact/hooks';
import { clerk } from '../solving/helper.js';
import type { DownloadFormat } from '../solving/tasks.js';

const FORMATS: [DownloadFormat, string][] = [
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['json', 'JSON'],
  ['html', 'Report'],
];
const KEEP_MS = 60_000;

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/** `outcomes` is absent while there is nothing current to download. */
export function Downloads({ title, outcomes }: { title: string; outcomes: (() => Outcome[]) | undefined }) {
  const [state, setState] = useState<{ isBusy?: boolean; failure?: string }>({});
  async function download(format: DownloadFormat) {
    setState({ isBusy: true });
    try {
      const stem = title
        .replace(/\.\w{2,5}$/, '')
        .replace(/[^\p{L}\d]+/gu, '-')
        .slice(0, 60)
        .replace(/^-|-$/g, '');
      save(await clerk.run('write', [format, outcomes?.() ?? [], title]), `${stem || 'lotwise'}-plan.${format}`);
      setState({});
    } catch (error) {
      setState({ failure: (error as Error).message });
    }
  }
  return (
    <fieldset class="actions downloads" aria-label="Download" aria-busy={state.isBusy}>
      <span class="caption">{state.isBusy ? 'Writing…' : 'Download'}</span>
      {FORMATS.map(([format, label]) => (
        <button key={format} type="button" class="button" disabled={!outcomes} onClick={() => download(format)}>
          {label}
        </button>
      ))}
      {state.failure && (
        <p class="field-error" role="alert">
          {state.failure}
        </p>
      )}
    </fieldset>
  );
}
