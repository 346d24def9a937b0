// What the threads that read bodies and write files run.
import { InputError, type InputIssue } from '@lotwise/core';
import { answerForecast, readBacktest, summarize } from './intake/histories.js';
import { parseBody } from './intake/read-body.js';
import { readJob } from './intake/read-job.js';
import type { RawUpload } from './intake/read-upload.js';
import type { WorkbookOrder } from './jobs/workbook.js';

const IO_TASKS = {
  parseBody,
  readJob,
  readBacktest,
  answerForecast,
  summarize,
  // The readers and writers of files are large, and many a server never needs them.
  readUpload: async (upload: RawUpload) => (await import('./intake/read-upload.js')).readUpload(upload),
  writeJobWorkbook: async (order: WorkbookOrder) => (await import('./jobs/workbook.js')).writeJobWorkbook(order),
};

export type IoTasks = typeof IO_TASKS;

/** An error loses its class and its issues on the way out of a thread, so the issues are returned. */
export type IoAnswer = { value: unknown } | { issues: readonly InputIssue[] };

export default async function runIoTask({ name, input }: { name: keyof IoTasks; input: never }): Promise<IoAnswer> {
  try {
    return { value: await IO_TASKS[name](input) };
  } catch (cause) {
    if (cause instanceof InputError) return { issues: cause.issues };
    throw cause;
  }
}
