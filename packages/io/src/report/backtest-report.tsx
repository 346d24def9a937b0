import type { BacktestItem, BacktestSummary } from '../charts/backtest-model.js';
import { format } from '../charts/format.js';
import { BacktestView } from '../charts/views/backtest-view.js';
import type { Cell } from '../write/sheet.js';
import { Assumptions } from './report.js';

export interface BacktestData {
  title: string;
  summary: BacktestSummary;
  replays: BacktestItem[];
  assumptions: Cell[][];
}

export function BacktestReport({ title, summary, replays, assumptions }: BacktestData) {
  return (
    <>
      <header class="masthead">
        <b>lotwise</b>
        <span>{title}</span>
      </header>
      <main class="stack">
        <h1>{format.count(summary.items, 'item')}, replayed under six policies</h1>
        <BacktestView summary={summary} replays={replays} />
        <Assumptions assumptions={assumptions} />
      </main>
      <footer class="caption">
        After a warm-up, each policy plans from the sales so far, releases its lots, and pays the item's costs on what
        was really sold. The <b>fill rate</b> is the share of demand met in its own period. The <b>mean stock</b> is
        what all the items hold at the end of a period. A policy can be cheaper by serving less, so compare them at
        equal service too.
      </footer>
    </>
  );
}
