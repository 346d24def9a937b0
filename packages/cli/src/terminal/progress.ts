import type { Progress } from '@lotwise/core';
import { duration, money, percent, quantity } from './numbers.js';

/** A quick run shows no progress at all. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

function batchProgress(done: number, total: number | undefined, elapsedMs: number): string {
  if (total === undefined) return `${quantity(done)} items done in ${duration(elapsedMs)}`;
  const filled = Math.floor(BAR_WIDTH * Math.min(done / total, 1));
  const bar = `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)}  ${quantity(done)} of ${quantity(total)} items`;
  if (done === 0 || done >= total) return bar;
  return `${bar}, about ${duration(Math.ceil(((elapsedMs / done) * (total - done)) / 1000) * 1000)} left`;
}

function searchProgress(best: Progress | undefined, elapsedMs: number): string {
  const state = best ? `best plan ${money(best.objective)}, gap ${percent(best.gap)}` : 'searching';
  return `${Math.floor(elapsedMs / 1000)} s: ${state} (Ctrl-C keeps the best plan)`;
}

/** One line on a terminal that is redrawn in place: a bar for many items, and the gap for one. */
export class ProgressLine {
  private readonly start = performance.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS).unref();
  private nextDraw = this.start + QUIET_MS;
  private done = 0;
  private best?: Progress;

  static get isWanted(): boolean {
    return Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';
  }

  constructor(private readonly total: number | undefined) {}

  readonly onProgress = (best: Progress): void => {
    this.best = best;
    this.draw();
  };

  advance(): void {
    this.done++;
    this.best = undefined;
    this.draw();
  }

  stop(): void {
    clearInterval(this.timer);
    if (this.nextDraw > this.start + QUIET_MS) process.stderr.write('\r\x1b[K');
  }

  private draw(): void {
    const now = performance.now();
    if (now < this.nextDraw) return;
    this.nextDraw = now + REDRAW_MS / 2;
    const isLone = this.total === 1 || (this.total === undefined && this.done === 0);
    const elapsedMs = now - this.start;
    const text = isLone ? searchProgress(this.best, elapsedMs) : batchProgress(this.done, this.total, elapsedMs);
    process.stderr.write(`\r${text.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}
