import type { Diagnostic } from '@lotwise/core';
import { Notice } from '@lotwise/io/charts';
import { type OptionSpec, wordDiagnostic } from '@lotwise/planning/options';
import { undo, undoable } from '../state/work.js';
import { labelOfOption } from './mapping.js';
import { Remedies } from './remedies.js';

const TONES = { error: 'danger', question: 'warning', warning: 'warning', note: 'info' } as const;
const name = (option: OptionSpec): string => labelOfOption(option);

/** The place and the message. The remedies are controls, and need no words. */
function textOf({ remedy, ...diagnostic }: Diagnostic): string {
  const text = wordDiagnostic(diagnostic, { name, setting: name });
  return /[.?]$/.test(text) ? text : `${text}.`;
}

/** With `isRefusal`, they stop the planning, so the first offers to undo what caused it. */
export function Diagnostics({ diagnostics, isRefusal }: { diagnostics: readonly Diagnostic[]; isRefusal?: boolean }) {
  return diagnostics.map((diagnostic, at) => (
    <Notice key={`${at} ${diagnostic.message}`} tone={TONES[diagnostic.severity]}>
      <div class="refusal">
        <p
          class={diagnostic.place?.file ? undefined : 'sentence'}
          role={diagnostic.severity === 'question' ? 'alert' : undefined}
        >
          {textOf(diagnostic)}
        </p>
        {isRefusal && at === 0 && undoable.value.length > 0 && (
          <button type="button" class="link" onClick={undo}>
            Go back
          </button>
        )}
      </div>
      <Remedies remedies={diagnostic.remedy} />
    </Notice>
  ));
}
