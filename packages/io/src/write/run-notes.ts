import type { Diagnostic } from '@lotwise/core';
import { EndingNotes } from './ending-notes.js';
import type { Outcome } from './outcome.js';
import { PlannedFill, type ServiceAim } from './planned-fill.js';

/** What can be said of a run only once all its plans are in. */
export class RunNotes {
  private readonly fill = new PlannedFill();
  private readonly ending = new EndingNotes();

  add(outcome: Outcome, aim: ServiceAim | undefined = outcome.history?.fit): void {
    if (aim) this.fill.add(outcome, aim);
    this.ending.add(outcome);
  }

  diagnostics(): Diagnostic[] {
    return [...this.fill.diagnostics(), ...this.ending.diagnostics()];
  }

  /** For a file, which has no flags or controls to offer. */
  remarks(): string[] {
    return [...this.fill.diagnostics().map(({ message }) => message), ...this.ending.remarks()];
  }
}
