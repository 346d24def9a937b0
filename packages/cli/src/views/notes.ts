import { isUnfinished, type PlanResult } from '@lotwise/core';
import { money, percent, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { green, red, yellow } from '../terminal/style.js';

export const MOST_LISTED = 5;
/** A gap up to the default tolerance goes without saying. */
const USUAL_GAP = 1e-4;

const ENGINE_NAMES: Record<string, string> = { ts: 'TypeScript', wasm: 'WebAssembly' };

export const engineName = (engine: string): string => `${ENGINE_NAMES[engine] ?? engine} engine`;

export const STOP_REASONS = {
  gap: 'proved',
  'time-limit': 'the time limit was reached',
  cancelled: 'it was interrupted',
  stalled: 'progress had stalled',
};

type Proof = Pick<PlanResult, 'status' | 'stopReason' | 'gap' | 'lowerBound'> & { engine: string };

/** How far a plan is proved. `by` names the method, if it needs naming. */
export function proofLines({ status, stopReason, gap, lowerBound, engine }: Proof, by: string, time: string): string {
  const effort = `(${time}, ${engineName(engine)})`;
  if (status === 'optimal') {
    return `${green('Proved optimal')}${gap > USUAL_GAP ? ` to within ${percent(gap)}` : ''}${by} ${effort}.`;
  }
  const state = isUnfinished({ stopReason, gap }) ? 'Unfinished' : 'Feasible';
  return [
    `${yellow(`${state}, with a gap of ${percent(gap)}`)}: no plan has a worst case under ${money(lowerBound)}.`,
    `The search${by} stopped because ${STOP_REASONS[stopReason]} ${effort}.`,
  ].join('\n');
}

/** A title over the first few of `count` lines, which may hold users' text. */
export function listed(
  title: string,
  lines: readonly string[],
  { count = lines.length, most = MOST_LISTED, indent = '  ' } = {},
): string {
  const shown = lines.slice(0, most).map(printable);
  if (count > shown.length) shown.push(`… and ${quantity(count - shown.length)} more`);
  return [title, ...shown.map((line) => indent + line)].join('\n');
}

export function warningLines(warnings: string[]): string {
  return warnings.map((warning) => `${yellow('Warning:')} ${printable(warning)}`).join('\n');
}

export function failureLine({ status, message }: { status: 'error' | 'infeasible'; message: string }): string {
  return `${red(status === 'error' ? 'Error:' : 'Infeasible:')} ${printable(message)}`;
}
