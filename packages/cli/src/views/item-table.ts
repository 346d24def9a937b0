import { isUnfinishedPlan, type Outcome, statusOf } from '@lotwise/io/write';
import { money, quantity } from '../terminal/numbers.js';
import { type Column, table } from '../terminal/table.js';
import type { Overview } from './view.js';

const MOST_LISTED = 12;
const SHARED_LABELS = { supplier: "Suppliers' order costs", family: "Families' changeovers" };

/** The first items' costs, and the totals over all that have any. */
export class ItemTable implements Overview {
  private readonly rows: string[][] = [];
  private readonly totals: number[];
  /** What no item has to itself, by its label. */
  private readonly shared = new Map<string, number[]>();
  private items = 0;
  private summed = 0;

  constructor(
    private readonly headings: string[],
    private readonly costsOf: (outcome: Outcome) => (number | undefined)[],
  ) {
    this.totals = headings.map(() => 0);
  }

  add(outcome: Outcome, name: string): void {
    const costs = this.costsOf(outcome);
    const role = outcome.inPlant?.role;
    if (role) {
      const before = this.shared.get(SHARED_LABELS[role]);
      this.shared.set(
        SHARED_LABELS[role],
        costs.map((cost = 0, column) => cost + (before?.[column] ?? 0)),
      );
    } else if (++this.items <= MOST_LISTED) {
      const status = isUnfinishedPlan(outcome) ? 'unfinished' : statusOf(outcome);
      this.rows.push([name, ...costs.map((cost) => (cost === undefined ? '-' : money(cost))), status]);
    }
    if (!costs.every((cost) => cost !== undefined)) return;
    if (!role) this.summed++;
    for (const [column, cost] of costs.entries()) this.totals[column] += cost;
  }

  text(): string {
    const columns: Column[] = [
      { heading: 'Item', align: 'left' },
      ...this.headings.map((heading) => ({ heading })),
      { heading: 'Status', align: 'left' },
    ];
    const unlisted = this.items > MOST_LISTED ? [[`… ${quantity(this.items - MOST_LISTED)} more`]] : [];
    const label = this.summed === this.items ? 'Total' : `Total of ${quantity(this.summed)}`;
    const total = this.summed > 0 ? [[label, ...this.totals.map(money)]] : [];
    const shared = [...this.shared].map(([name, costs]) => [name, ...costs.map(money)]);
    return table(columns, [...this.rows, ...unlisted, ...shared, ...total]);
  }
}
