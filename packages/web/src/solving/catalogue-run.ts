import type { Instance } from '@lotwise/core';
import { type Item, isFault } from '@lotwise/io';
import { type Row, rowOf } from '@lotwise/io/charts';
import type { Outcome } from '@lotwise/io/write';
import { signal } from '@preact/signals';
import { adjusted } from '../state/adjust.js';
import type { Changes, Edit } from '../state/work.js';
import { Helper } from './helper.js';
import { solveOnServer } from './server.js';

const REDRAW_MS = 250;
/** Periods in one job for the server, which keeps its body well under the limit. */
const JOB_PERIODS = 100_000;
/** A browser is slower than the native engine, and a catalogue must not wait long for any one item. */
const MOST_SECONDS = 3;

const helpers = Array.from({ length: Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), 6) }, () => new Helper());

/** The plans of a catalogue, under one set of changes to all its items. */
export class CatalogueRun {
  readonly rows = signal<Row[]>([]);
  readonly state = signal<{ done: number; isRunning: boolean; failure?: string }>({ done: 0, isRunning: true });
  private readonly solved: ({ edit: Edit | undefined; outcome: Outcome; row: Row } | undefined)[] = [];
  private readonly unsolved: Row[];
  private edits: Record<number, Edit> = {};
  private controller = new AbortController();

  constructor(
    private readonly items: Item[],
    private readonly changes: Changes,
  ) {
    this.unsolved = items.map((item, index) => rowOf(isFault(item) ? { result: item } : { instance: item }, index));
    this.rows.value = this.unsolved;
  }

  get outcomes(): Outcome[] {
    return this.items.map(
      ({ name }, index) => this.current(index)?.outcome ?? { result: { name, status: 'error', message: 'not solved' } },
    );
  }

  stop(): void {
    this.controller.abort();
    this.show(false);
  }

  /** Solves the items that have no plan yet, or were edited since: here, or with a `token` (maybe empty) on the server. */
  async start(edits: Record<number, Edit>, token?: string): Promise<void> {
    this.controller.abort();
    this.controller = new AbortController();
    this.edits = edits;
    const { signal } = this.controller;
    const timer = setInterval(() => signal.aborted || this.show(true), REDRAW_MS);
    this.show(true);
    const waiting = this.waiting(signal);
    const work =
      token === undefined
        ? Promise.all(helpers.map((helper) => this.solveHere(helper, waiting, signal)))
        : this.solveThere(waiting, token, signal);
    const failure = await work.then(
      () => undefined,
      (error: Error) => error.message,
    );
    clearInterval(timer);
    if (!signal.aborted) this.show(false, failure);
  }

  private current(index: number): CatalogueRun['solved'][number] {
    return this.solved[index]?.edit === this.edits[index] ? this.solved[index] : undefined;
  }

  private keep(index: number, outcome: Outcome): void {
    this.solved[index] = { edit: this.edits[index], outcome, row: rowOf(outcome, index) };
  }

  private show(isRunning: boolean, failure?: string): void {
    this.rows.value = this.unsolved.map((row, index) => this.current(index)?.row ?? row);
    this.state.value = {
      done: this.rows.value.filter(({ status }) => status !== 'unsolved').length,
      isRunning,
      failure,
    };
  }

  private *waiting(signal: AbortSignal): Generator<{ index: number; instance: Instance }> {
    for (let index = 0; index < this.items.length && !signal.aborted; index++) {
      if (this.current(index)) continue;
      const item = adjusted(this.items[index], this.changes, this.edits[index]);
      if (isFault(item)) this.keep(index, { result: item });
      else yield { index, instance: item };
    }
  }

  private async solveHere(
    helper: Helper,
    waiting: ReturnType<CatalogueRun['waiting']>,
    signal: AbortSignal,
  ): Promise<void> {
    for (const { index, instance } of waiting) {
      const result = await helper.run('solve', [instance, { maxTime: MOST_SECONDS }], { signal });
      if (!signal.aborted) this.keep(index, { instance, result });
    }
  }

  private async solveThere(
    waiting: ReturnType<CatalogueRun['waiting']>,
    token: string,
    signal: AbortSignal,
  ): Promise<void> {
    for (let next = waiting.next(); !next.done; ) {
      const job = [];
      for (let periods = 0; !next.done && periods < JOB_PERIODS; next = waiting.next()) {
        job.push(next.value);
        periods += next.value.instance.demand.length;
      }
      let at = 0;
      for await (const result of solveOnServer(
        job.map(({ instance }) => instance),
        token,
        signal,
      )) {
        const { index, instance } = job[at++];
        if (!signal.aborted) this.keep(index, { instance, result });
      }
    }
  }
}
