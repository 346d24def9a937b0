export interface TaskContext<Step = unknown> {
  signal: AbortSignal;
  onProgress(step: Step): void;
}

export type Request = { id: number } & ({ task: string; input: unknown[]; reports: boolean } | { cancel: true });
export type Reply = { id: number } & ({ progress: unknown } | { answer: unknown } | { failure: string });

type TaskTable = Record<string, (context: never, ...input: never[]) => unknown>;

type InputOf<Task> = Task extends (context: never, ...input: infer Input) => unknown ? Input : never;

interface Waiting {
  resolve(answer: unknown): void;
  reject(error: Error): void;
  onProgress?(progress: unknown): void;
}

/** A Web Worker, started when first needed. A task that is cancelled still answers, with the best it has. */
export class WorkerClient<Tasks extends TaskTable> {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  constructor(private readonly spawn: () => Worker) {}

  async run<Name extends keyof Tasks & string>(
    task: Name,
    input: InputOf<Tasks[Name]>,
    context?: Partial<Parameters<Tasks[Name]>[0]>,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const { signal, onProgress } = (context ?? {}) as Partial<TaskContext>;
    signal?.throwIfAborted();
    const id = ++this.lastId;
    const worker = this.worker ?? this.start();
    const send = (request: Request): void => worker.postMessage(request);
    const cancel = (): void => send({ id, cancel: true });
    signal?.addEventListener('abort', cancel);
    try {
      const answer = new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject, onProgress }));
      send({ id, task, input, reports: onProgress !== undefined });
      return (await answer) as Awaited<ReturnType<Tasks[Name]>>;
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.waiting.delete(id);
    }
  }

  /** Ends the worker at once, and fails its tasks. The next task starts another. */
  close(reason = 'stopped'): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(new Error(reason));
  }

  private start(): Worker {
    const worker = this.spawn();
    worker.onerror = () => this.close('A part of the page could not be loaded. Check the connection, and try again.');
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const waiting = this.waiting.get(data.id);
      if ('progress' in data) waiting?.onProgress?.(data.progress);
      else if ('answer' in data) waiting?.resolve(data.answer);
      else waiting?.reject(new Error(data.failure));
    };
    this.worker = worker;
    return worker;
  }
}
