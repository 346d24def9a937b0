import type { Diagnostic, InputIssue } from '@lotwise/core';
import { type Spelling, wordDiagnostic, wordIssues } from '@lotwise/planning/options';

/** As a shell must be given it, so that advice can be pasted. */
function quoted(value: string): string {
  if (/^[\w.,:][\w.,:%-]*$/.test(value)) return value;
  return /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
}

const AS_FLAGS: Spelling = {
  name: ({ name }) => `--${name}`,
  setting({ name, kind, placeholder = '' }, value) {
    if (kind === 'switch') return value === false ? `--no-${name}` : `--${name}`;
    return `--${name} ${value === undefined ? placeholder.toUpperCase() : quoted(String(value))}`;
  },
};

/** A diagnostic as one line, with its remedies as flags. */
export const withFlags = (diagnostic: Diagnostic): string => wordDiagnostic(diagnostic, AS_FLAGS);

export function refusalWithFlags(issues: readonly InputIssue[]): string {
  return wordIssues(issues, AS_FLAGS)
    .map(({ field, message }) => (field ? `${field}: ${message}` : message))
    .join('; ');
}
