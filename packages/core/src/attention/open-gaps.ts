import type { PlanResult } from '../model/result.js';
import { counted, figure } from './words.js';

/** A search that the time limit stops at a wider gap has hardly begun. */
const HARDLY_BEGUN = 0.75;

/** Whether a search was stopped before its plan was fit to release. */
export function isUnfinished({ stopReason, gap = 0 }: Partial<Pick<PlanResult, 'stopReason' | 'gap'>>): boolean {
  return stopReason === 'cancelled' || (stopReason === 'time-limit' && gap > HARDLY_BEGUN);
}

const share = (count: number, plans: number): string =>
  `${figure(count)} of ${counted(plans, 'plan')} ${count === 1 ? 'is' : 'are'}`;

/** The plans of a run that are not proved optimal, as one line: no planner can act on them one by one. */
export class OpenGaps {
  private plans = 0;
  private open = 0;
  private unfinished = 0;
  private saving = 0;
  private widest = 0;

  add(plan: Pick<PlanResult, 'status' | 'stopReason' | 'objective' | 'lowerBound' | 'gap'>): void {
    this.plans++;
    if (plan.status === 'optimal') return;
    // An unfinished plan's gap says nothing about what a finished one could save.
    if (isUnfinished(plan)) {
      this.unfinished++;
      return;
    }
    this.open++;
    this.saving += plan.objective - plan.lowerBound;
    this.widest = Math.max(this.widest, plan.gap);
  }

  /** Absent where every plan is proved. */
  get message(): string | undefined {
    return [this.ofUnfinished(), this.ofOpen()].filter(Boolean).join(' ') || undefined;
  }

  private ofUnfinished(): string {
    if (this.unfinished === 0) return '';
    const which = this.plans === 1 ? 'The plan is' : share(this.unfinished, this.plans);
    return `${which} unfinished, as the search was stopped early. A finished search may give other orders and lower costs.`;
  }

  private ofOpen(): string {
    if (this.open === 0) return '';
    const [saving, widest] = [figure(this.saving), figure(100 * this.widest)];
    if (this.plans === 1) return `The plan is not proved optimal: at most ${saving} (${widest}%) could be saved.`;
    const stake = `at most ${saving} could be saved in all, and the widest gap is ${widest}%`;
    return `${share(this.open, this.plans)} not proved optimal: ${stake}.`;
  }
}
