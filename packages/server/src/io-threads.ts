import type { TransferListItem } from 'node:worker_threads';
import { InputError } from '@lotwise/core';
import type { Body, BodyName } from './intake/bodies.js';
import { parseBody } from './intake/read-body.js';
import type { IoAnswer, IoTasks } from './io-thread.js';
import { startPiscina } from './pool/piscina.js';
import { IO_THREAD_FILE } from './thread-file.js';

/** Up to this size a body is read in about a millisecond. */
const SMALL_BYTES = 32 * 1024;
/** Enough that a large workbook holds nobody up, and few enough to bound the memory. */
const MOST_THREADS = 4;

/** A large buffer moves to the thread, and is gone from this one. A small one may share its memory with others. */
export const movable = ({ buffer, length }: Uint8Array): TransferListItem[] =>
  length > SMALL_BYTES ? [buffer as ArrayBuffer] : [];

/** Threads that read bodies and write files, so that neither the event loop nor a queue of solves holds that up. */
export class IoThreads {
  readonly #threads = startPiscina<{ name: keyof IoTasks; input: unknown }, IoAnswer>(1, IO_THREAD_FILE, MOST_THREADS);

  /** `signal` ends the task's thread, since a task cannot be asked to stop. */
  async run<Name extends keyof IoTasks>(
    name: Name,
    input: Parameters<IoTasks[Name]>[0],
    signal: AbortSignal,
    transferList: TransferListItem[] = [],
  ): Promise<Awaited<ReturnType<IoTasks[Name]>>> {
    const done = await this.#threads.run({ name, input }, { signal, transferList }).catch((cause) => {
      throw signal.aborted ? signal.reason : cause;
    });
    if ('issues' in done) throw new InputError(done.issues);
    return done.value as Awaited<ReturnType<IoTasks[Name]>>;
  }

  async read<Name extends BodyName>(name: Name, bytes: Uint8Array, signal: AbortSignal): Promise<Body<Name>> {
    if (bytes.length <= SMALL_BYTES) return parseBody({ name, bytes });
    return (await this.run('parseBody', { name, bytes }, signal, movable(bytes))) as Body<Name>;
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }
}
