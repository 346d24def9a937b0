import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** One thing wrong with the input. `field` is a path such as `costs.holding[3]`, or a place in a file. */
export interface InputIssue extends Partial<Omit<Diagnostic, 'message'>> {
  field: string;
  message: string;
}

/** The caller's input is unusable. The message names each place and cause, and is fit to show as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly issues: readonly InputIssue[];

  constructor(issues: InputIssue | readonly InputIssue[]) {
    const list = [issues].flat();
    super(list.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; '));
    this.issues = list;
  }

  get diagnostics(): Diagnostic[] {
    return this.issues.map(({ field, ...issue }) => ({
      code: 'invalid-input',
      severity: 'error',
      ...(field && { place: { field } }),
      ...issue,
    }));
  }
}
