import type { Diagnostic } from '@lotwise/core';
import { counted, figure, note } from '@lotwise/core/internal';
import { listedPlanOf } from './orders.js';
import type { Outcome } from './outcome.js';

/** What a run has to say of the end of its horizon, once for all its items. */
export class EndingNotes {
  private continued = 0;
  private fewest = Infinity;
  private most = 0;
  private horizonCost = 0;
  private wholeCost = 0;
  private plans = 0;
  private runDown = 0;
  private runDownNote?: Diagnostic;

  add(outcome: Outcome): void {
    const plan = listedPlanOf(outcome);
    if (!plan) return;
    if (plan.continuation) {
      const { periods, horizonCost } = plan.continuation;
      this.fewest = Math.min(this.fewest, periods.length);
      this.most = Math.max(this.most, periods.length);
      this.horizonCost += horizonCost;
      this.wholeCost += plan.nominal.cost;
    }
    if (outcome.inPlant?.role) return;
    this.plans++;
    if (plan.continuation) this.continued++;
    const told = plan.diagnostics?.find(({ code }) => code === 'runs-down');
    if (told) this.runDown++;
    this.runDownNote ??= told;
  }

  diagnostics(): Diagnostic[] {
    const { runDownNote, runDown, plans } = this;
    const whose = plans > 1 ? `For ${counted(runDown, 'item')}, the` : 'The';
    return [
      ...(this.continued > 0 ? [note('looks-ahead', this.lookAhead())] : []),
      ...(runDownNote ? [{ ...runDownNote, message: `${runDownNote.message.replace(/^the/, whose)}.` }] : []),
    ];
  }

  /** For a file, which has no flags or controls to offer. */
  remarks(): string[] {
    return this.diagnostics().map(({ message, remedy }) =>
      remedy ? `${message} If demand goes on, plan again with the ending "continue".` : message,
    );
  }

  private lookAhead(): string {
    const { continued, plans, fewest, most } = this;
    const who =
      plans === 1 ? 'The plan looks' : continued < plans ? `${figure(continued)} of the plans look` : 'The plans look';
    const far = (fewest < most ? `${fewest} to ` : '') + counted(most, 'period');
    const costs = `${figure(this.horizonCost)} of the items' ${figure(this.wholeCost)} falls within the horizon`;
    return `${who} ${far} past the horizon, so that the last orders are like the others. The costs and the bound cover those periods too: if the forecast holds, ${costs}.`;
  }
}
