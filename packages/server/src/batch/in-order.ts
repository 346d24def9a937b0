import type { Input, Output, Task, TaskName } from '../pool/tasks.js';
import { threadCount } from '../pool/thread-count.js';
import { ElasticPool } from './elastic-pool.js';
import { ItemReader } from './item-reader.js';
import { type BatchOptions, type FailedItem, failed, type Items, isFailed, periodsOf } from './items.js';

/** Items read before their turn: enough to judge the work ahead, and to keep every thread fed. */
const READ_AHEAD = 1024;
/** What may pile up behind a slow item, per thread, in periods: some 5,000 weekly items, or 10 s of work. */
const HELD_PERIODS = 500_000;
/** An item's fixed cost in memory, in periods. */
const ITEM_PERIODS = 50;

interface Place<Answer> {
  weight: number;
  /** `null` if the item was dropped before it began. */
  answer?: Answer | FailedItem | null;
}

/** Runs a task over a stream of items, and yields the answers in input order. */
export async function* inOrder<Name extends TaskName>(
  task: Task<Name>,
  items: Items<Input<Name>>,
  { jobs, signal }: BatchOptions,
): AsyncGenerator<Output<Name> | FailedItem, void> {
  const threads = threadCount(jobs);
  const line: Place<Output<Name>>[] = [];
  let heldPeriods = 0;
  let wake = (): void => {};

  const source = new ItemReader(items, admit, () => wake());
  const pool = new ElasticPool(task, threads, source, () => wake());

  function admit(item: Input<Name> | FailedItem): void {
    const place: Place<Output<Name>> = { weight: periodsOf(item) + ITEM_PERIODS };
    const settle = (answer: Place<Output<Name>>['answer']): void => {
      place.answer = answer;
      wake();
    };
    line.push(place);
    heldPeriods += place.weight;
    if (isFailed(item)) settle(item);
    else pool.queue.submit(item).then(settle, (cause) => settle(failed(item, cause)));
  }

  function hasRoom(): boolean {
    if (threads === 1) return line.length === 0;
    if (heldPeriods >= HELD_PERIODS * threads) return false;
    // Only a slow item at the head may lengthen the line: a slow consumer must not.
    return line.length < READ_AHEAD || (line[0].answer === undefined && pool.queue.waiting < READ_AHEAD / 2);
  }

  function stop(): void {
    source.close();
    pool.queue.end('stop');
    wake();
  }

  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    while (line.length > 0 || !source.ended) {
      pool.throwIfBroken();
      source.readWhile(hasRoom);
      const head = line.at(0);
      if (head?.answer === null) return;
      if (head?.answer === undefined) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      } else {
        line.shift();
        heldPeriods -= head.weight;
        yield head.answer;
      }
    }
    source.throwIfBroken();
  } finally {
    signal?.removeEventListener('abort', stop);
    source.close();
    await pool.close();
  }
}
