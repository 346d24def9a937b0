import { once } from 'node:events';
import { interruption } from './batch/interrupt.js';

/** Runs a service, with its log on standard output, until Ctrl-C or SIGTERM drains it. */
export async function runService(
  start: (log: NodeJS.WritableStream) => Promise<{ close(): Promise<void> }>,
): Promise<void> {
  const interrupted = once(interruption(), 'abort');
  const service = await start(process.stdout);
  await interrupted;
  await service.close();
}
