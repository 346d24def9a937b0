import { useEffect, useRef, useState } from 'preact/hooks';
import { onEveryCore, Queue } from './pool.js';
import { type Completion, startClock } from './time-left.js';
import type { PageWorker } from './workers.js';

const REDRAW_MS = 300;

/** Gives one answer for each input, in order, from every core. */
export type Each = <Input, Answer>(
  inputs: readonly Input[],
  work: (worker: PageWorker, batch: Input[]) => Promise<Answer[]>,
) => Promise<Answer[]>;

export interface Study<Value> {
  /** Only while it is for the same `basis`. */
  value?: Value;
  /** Set while it runs. */
  completion?: Completion;
  failure?: string;
  start(): void;
  stop(): void;
}

/** The last answer of each kind of study, which outlives its view. */
const kept = new Map<string, { basis: readonly unknown[]; value: unknown }>();

/** A long calculation over the catalogue that the planner starts. It ends when `basis` changes, or its view closes. */
export function useStudy<Value>(
  kind: string,
  basis: readonly unknown[],
  work: (each: Each, signal: AbortSignal) => Promise<Value>,
): Study<Value> {
  const [state, setState] = useState<{ completion?: Completion; failure?: string }>({});
  const underway = useRef<AbortController>(undefined);
  function stop(): void {
    underway.current?.abort();
    setState({});
  }
  useEffect(() => stop, basis);

  async function start(): Promise<void> {
    underway.current?.abort();
    underway.current = new AbortController();
    const { signal } = underway.current;
    const each: Each = async <Input, Answer>(
      inputs: readonly Input[],
      run: (worker: PageWorker, batch: Input[]) => Promise<Answer[]>,
    ) => {
      const answers = new Array<Answer>(inputs.length);
      const completionAt = startClock(0, inputs.length);
      let [done, drawnAt] = [0, 0];
      await onEveryCore(new Queue([...inputs.keys()]), signal, async (worker, indexes) => {
        const batch = await run(
          worker,
          indexes.map((index) => inputs[index]),
        );
        for (const [at, answer] of batch.entries()) answers[indexes[at]] = answer;
        done += batch.length;
        if (signal.aborted || performance.now() < drawnAt + REDRAW_MS) return;
        drawnAt = performance.now();
        setState({ completion: completionAt(done) });
      });
      signal.throwIfAborted();
      return answers;
    };
    setState({ completion: { done: 0, total: 0 } });
    try {
      const value = await work(each, signal);
      if (signal.aborted) return;
      kept.set(kind, { basis, value });
      setState({});
    } catch (error) {
      if (!signal.aborted) setState({ failure: (error as Error).message });
    }
  }
  const last = kept.get(kind);
  return {
    ...state,
    value: last?.basis.every((part, at) => part === basis[at]) ? (last?.value as Value) : undefined,
    start,
    stop,
  };
}
