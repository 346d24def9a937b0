import { nameOf, type Outcome } from '@lotwise/io/write';
import { resultsOf } from '../batch/results.js';
import { counted, duration, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold } from '../terminal/style.js';
import { Attention } from '../views/attention.js';
import { ENGINE_NAMES } from '../views/notes.js';
import type { View } from '../views/view.js';
import type { Sink } from './sink.js';
import { print } from './stdout.js';

/** More items than this are summed up instead. */
const MOST_IN_FULL = 3;

/** Shows a person the outcomes once all are in. `savedTo` is the file that holds them in full, if any does. */
export class TerminalSink implements Sink {
  private readonly start = performance.now();
  private readonly first: Outcome[] = [];
  private readonly attention = new Attention();
  private items = 0;
  private proved = 0;
  private engine?: string;

  constructor(
    private readonly view: View,
    private readonly savedTo: string | undefined,
  ) {}

  add(outcome: Outcome, index: number): void {
    if (++this.items <= MOST_IN_FULL) this.first.push(outcome);
    this.view.overview.add(outcome, nameOf(outcome, index));
    this.attention.add(outcome, nameOf(outcome, index));
    const results = resultsOf(outcome);
    if (results.every(({ status }) => status === 'optimal')) this.proved++;
    for (const result of results) if ('engine' in result) this.engine = ENGINE_NAMES[result.engine];
  }

  async finish(): Promise<void> {
    const paragraphs = this.items > MOST_IN_FULL ? this.summary() : this.details();
    if (this.savedTo) paragraphs.push(`Wrote ${printable(this.savedTo)}`);
    await print(paragraphs.filter(Boolean).join('\n\n'));
  }

  private details(): string[] {
    return this.first.flatMap((outcome, index) => {
      const hasTitle = this.items > 1 || outcome.instance?.name || outcome.result?.name;
      return [hasTitle ? bold(printable(nameOf(outcome, index))) : '', ...this.view.detail(outcome)];
    });
  }

  private summary(): string[] {
    const effort = duration(performance.now() - this.start) + (this.engine ? `, ${this.engine} engine` : '');
    return [
      this.view.overview.text(),
      this.attention.text(),
      `${counted(this.items, 'item')}, ${quantity(this.proved)} proved optimal (${effort}).`,
      this.savedTo ? '' : 'For every item in full, add --out with an .xlsx, .csv or .html file.',
    ];
  }
}
