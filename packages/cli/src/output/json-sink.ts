import { jsonLinesOf } from '../batch/results.js';
import { printable } from '../terminal/printable.js';
import type { Sink } from './sink.js';
import { OutputClosed, print } from './stdout.js';

/** Lines are gathered up to about this many characters, or for this long, since a write costs more than a quick solve. */
const PIECE = 1 << 17;
const MOST_WAIT_MS = 20;

/** Prints the answers as they come. When the reader leaves, the run ends, unless a file still waits for the rest. */
export function jsonSink(hasFileToo: boolean): Sink {
  let [lines, size]: [string[], number] = [[], 0];
  let timer: NodeJS.Timeout | undefined;
  let written: Promise<void> = Promise.resolve();
  let failure: unknown;
  let giveUp: (error: unknown) => void = () => {};
  const failed = new Promise<never>((_, reject) => {
    giveUp = reject;
  });
  failed.catch(() => {});
  const isFatal = (): boolean => failure !== undefined && !(hasFileToo && failure instanceof OutputClosed);

  function flush(): Promise<void> {
    clearTimeout(timer);
    const text = lines.join('\n');
    [lines, size, timer] = [[], 0, undefined];
    if (text && !failure) {
      written = print(text).catch((error: unknown) => {
        failure = error;
        if (isFatal()) giveUp(error);
      });
    }
    return written;
  }

  function throwIfFailed(): void {
    if (isFatal()) throw failure;
  }

  return {
    failed,
    async add(entry) {
      for (const line of jsonLinesOf(entry)) {
        lines.push(printable(line));
        size += line.length;
      }
      timer ??= setTimeout(flush, MOST_WAIT_MS);
      await (size >= PIECE ? flush() : written);
      throwIfFailed();
    },
    async finish() {
      await flush();
      throwIfFailed();
    },
  };
}
