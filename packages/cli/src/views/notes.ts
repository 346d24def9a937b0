import type { Result } from '@lotwise/core';
import { printable } from '../terminal/printable.js';
import { red, yellow } from '../terminal/style.js';

export const ENGINE_NAMES: Record<Result['engine'], string> = { native: 'native', ts: 'TypeScript' };

export const STOP_REASONS = {
  gap: 'proved',
  'time-limit': 'the time limit was reached',
  cancelled: 'it was interrupted',
  stalled: 'progress had stalled',
};

export function warningLines(warnings: string[]): string {
  return warnings.map((warning) => `${yellow('Warning:')} ${printable(warning)}`).join('\n');
}

export function failureLine({ status, message }: { status: 'error' | 'infeasible'; message: string }): string {
  return `${red(status === 'error' ? 'Error:' : 'Infeasible:')} ${printable(message)}`;
}
