import { configureHighs } from '@lotwise/core';
import highsUrl from 'highs/runtime?url';
import { TASKS, type Tasks } from './tasks.js';
import type { Reply, Request, TaskContext } from './worker-client.js';

configureHighs({ locateFile: () => highsUrl });

const running = new Map<number, AbortController>();
const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  const { id } = data;
  if ('cancel' in data) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  const context: TaskContext = {
    signal: controller.signal,
    onProgress: (progress) => data.reports && reply({ id, progress }),
  };
  try {
    const task = TASKS[data.task as keyof Tasks] as (context: TaskContext, ...input: unknown[]) => Promise<unknown>;
    reply({ id, answer: await task(context, ...data.input) });
  } catch (error) {
    reply({ id, failure: (error as Error).message });
  } finally {
    running.delete(id);
  }
});
