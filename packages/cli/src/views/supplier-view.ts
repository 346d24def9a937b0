import { byRelease, type Outcome, Paperwork, valueOfLines } from '@lotwise/io/write';
import { money, quantity } from '../terminal/numbers.js';
import { table } from '../terminal/table.js';
import type { Overview } from './view.js';

const MOST_LISTED = 20;

/** Each supplier's next purchase order, and the totals over the horizon. */
export class SupplierTable implements Overview {
  private readonly paperwork = new Paperwork();

  add(outcome: Outcome, name: string): void {
    this.paperwork.add(outcome, name, 0);
  }

  text(): string {
    const suppliers = this.paperwork.bySupplier();
    if (suppliers.every(({ name }) => name === undefined)) return '';
    const rows = suppliers.slice(0, MOST_LISTED).map(({ name = '(none named)', lines }) => {
      const orders = byRelease(lines);
      const [next] = orders;
      const when = next[0].releaseIndex === 0 ? 'now' : String(next[0].release);
      const all = [quantity(orders.length), money(valueOfLines(lines))];
      return [name, when, quantity(next.length), money(valueOfLines(next)), ...all];
    });
    const more = suppliers.length > rows.length ? [[`… ${quantity(suppliers.length - rows.length)} more`]] : [];
    const texts = ['Supplier', 'Next order'].map((heading) => ({ heading, align: 'left' as const }));
    const figures = ['Lines', 'Value', 'Orders in all', 'Value in all'].map((heading) => ({ heading }));
    return table([...texts, ...figures], [...rows, ...more]);
  }
}
