import { csvHeader, csvRows, type Outcome, type Subject, writeWorkbook } from '@lotwise/io/write';
import { recordsOf } from '../batch/results.js';
import { formatOf } from './extension.js';
import type { Sink } from './sink.js';
import { WholeFile } from './whole-file.js';

export function outputFormatOf(path: string): 'xlsx' | 'csv' | 'jsonl' | 'html' {
  return formatOf(path, ['xlsx', 'csv', 'jsonl', 'html']);
}

function streamed(file: WholeFile, head: string, linesOf: (outcome: Outcome, index: number) => string): Sink {
  file.write(head);
  return { add: (outcome, index) => file.write(linesOf(outcome, index)), finish: () => file.commit() };
}

function gathered(file: WholeFile, contentOf: (outcomes: Outcome[]) => Promise<string | Uint8Array>): Sink {
  const outcomes: Outcome[] = [];
  return {
    add: (outcome) => void outcomes.push(outcome),
    async finish() {
      file.write(await contentOf(outcomes));
      file.commit();
    },
  };
}

function jsonLines(outcome: Outcome): string {
  return recordsOf(outcome)
    .map((record) => `${JSON.stringify(record)}\n`)
    .join('');
}

/** Writes the format that `path` ends in. CSV and JSONL hold no outcome in memory. */
export function fileSink(path: string, subject: Subject, inputs: (string | undefined)[]): Sink {
  const format = outputFormatOf(path);
  const file = new WholeFile(path, inputs);
  switch (format) {
    case 'jsonl':
      return streamed(file, '', jsonLines);
    case 'csv':
      return streamed(file, csvHeader(subject), (outcome, index) => csvRows(subject, outcome, index));
    case 'xlsx':
      return gathered(file, (outcomes) => writeWorkbook(subject, outcomes));
    case 'html':
      return gathered(file, async (outcomes) => (await import('@lotwise/io/report')).writeReport(outcomes));
  }
}
