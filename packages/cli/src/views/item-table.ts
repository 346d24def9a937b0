import { type Outcome, statusOf } from '@lotwise/io/write';
import { money, quantity } from '../terminal/numbers.js';
import { type Column, table } from '../terminal/table.js';
import type { Overview } from './view.js';

const MOST_LISTED = 12;

/** The first items' costs, and the totals over all that have any. */
export class ItemTable implements Overview {
  private readonly rows: string[][] = [];
  private readonly totals: number[];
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
    if (++this.items <= MOST_LISTED) {
      this.rows.push([name, ...costs.map((cost) => (cost === undefined ? '-' : money(cost))), statusOf(outcome)]);
    }
    if (!costs.every((cost) => cost !== undefined)) return;
    this.summed++;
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
    return table(columns, [...this.rows, ...unlisted, ...total]);
  }
}
