import { printable } from '../terminal/printable.js';

/** Whoever read standard output has left, as `head` does. That is no fault. */
export class OutputClosed extends Error {
  override readonly name = 'OutputClosed';
}

// A failed write is reported to its callback; unheard, the event that repeats it would end the process.
process.stdout.on('error', () => {});

/** Writes a line and waits until it is taken, so that a slow reader holds back the work instead of filling memory. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(`${text}\n`, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else reject(error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED' ? new OutputClosed() : error);
    });
  });
}

/** One line of JSON that is safe to show in a terminal too. */
export const printJson = (value: unknown): Promise<void> => print(printable(JSON.stringify(value)));
