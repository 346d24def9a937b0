// The item that facts are resolved for, and what the resolving has to tell.
import type { Diagnostic, Place, Remedy } from '@lotwise/core';
import { note, placeText, warning } from '../diagnostics.js';
import { placeIn } from '../segment/grid.js';
import { counted } from '../words.js';
import type { Fact } from './dataset.js';
import type { Horizon } from './horizon.js';

export type Value = number | `${number}%` | (number | null)[] | undefined;

export interface Request {
  horizon: Horizon;
  demand: number[];
  /** A history takes what holds at any time, and its forecast takes what is dated. */
  when: 'plan' | 'past' | 'ahead';
  /** For a forecast, the periods of its history. */
  past?: Horizon;
  /** The item's unit of measure. */
  unit?: string;
  findings: Findings;
}

/** `at` counts the values of a fact that has one for each period. */
export const placeOf = ({ origin, line, position, course }: Fact, at?: number): Place =>
  placeIn(origin, line, at === undefined ? position : course?.positions[at]);

/** Gathers diagnostics over all the items, each message once. */
export class Findings {
  private readonly said = new Map<string, Diagnostic>();
  private readonly tallies = new Map<string, { code: string; count: number; first: Place }>();

  warn(code: string, { origin }: Fact, message: string, remedy?: Remedy[]): void {
    if (!this.said.has(message)) this.said.set(message, warning(code, origin.sheet, message, remedy));
  }

  note(code: string, { origin }: Fact, message: string): void {
    if (!this.said.has(message)) this.said.set(message, note(code, origin.sheet, message));
  }

  /** Counts a line that met some fate, such as "open orders due after W12 left out". */
  tally(code: string, fate: string, first: Place): void {
    const tally = this.tallies.get(fate) ?? { code, count: 0, first };
    this.tallies.set(fate, { ...tally, count: tally.count + 1 });
  }

  get diagnostics(): Diagnostic[] {
    const tallies = [...this.tallies].map(([fate, { code, count, first }]) =>
      warning(
        code,
        { file: first.file },
        `${counted(count, 'line')} of ${fate}, the first at ${placeText(first, first.file)}`,
      ),
    );
    return [...this.said.values(), ...tallies];
  }
}
