import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../file-error.js';
import { STANDARD_INPUT } from '../input/files.js';
import { UsageError } from '../usage-error.js';

function isSameFile(target: fs.BigIntStats, input: string): boolean {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const stats = input === STANDARD_INPUT ? fs.fstatSync(0, options) : fs.statSync(input, options);
  return stats?.dev === target.dev && stats.ino === target.ino;
}

/** Those not yet renamed. */
const drafts = new Set<string>();
let draftCount = 0;

function removeDrafts(): void {
  for (const draft of drafts) fs.rmSync(draft, { force: true });
}

/** A signal that nothing else handles ends the process with no `exit` event. */
function endCleanly(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeDrafts();
  // Windows cannot raise SIGHUP.
  if (process.platform === 'win32') process.exit(1);
  process.off(signal, endCleanly).kill(process.pid, signal);
}

function watchForTheEnd(): void {
  process.once('exit', removeDrafts);
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM'] as const) process.on(signal, endCleanly);
}

/** A file that appears whole or not at all: it is written as a draft beside its place, and then renamed. */
export class WholeFile {
  private readonly target: string;
  private readonly draft: string;
  private readonly descriptor: number;

  /** Fails now, before any work is spent, if `path` cannot be written or is one of the `inputs`. */
  constructor(
    private readonly path: string,
    inputs: (string | undefined)[],
  ) {
    const existing = this.attempt(() => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (existing) {
      if (!existing.isFile()) throw new UsageError(`cannot write ${path}: it is not a regular file`);
      if (inputs.some((input) => input !== undefined && isSameFile(existing, input))) {
        throw new UsageError(`cannot write ${path}: it is also an input; choose another name`);
      }
      this.attempt(() => fs.accessSync(path, fs.constants.W_OK));
    }
    this.target = existing ? fs.realpathSync(path) : path;
    if (draftCount === 0) watchForTheEnd();
    this.draft = join(dirname(this.target), `.lotwise-${process.pid}-${Date.now()}-${++draftCount}.tmp`);
    this.descriptor = this.attempt(() => fs.openSync(this.draft, 'wx', existing && Number(existing.mode) & 0o777));
    drafts.add(this.draft);
  }

  write(data: string | Uint8Array): void {
    this.attempt(() => fs.writeFileSync(this.descriptor, data));
  }

  commit(): void {
    this.attempt(() => {
      fs.fsyncSync(this.descriptor);
      fs.closeSync(this.descriptor);
    });
    drafts.delete(this.draft);
    try {
      fs.renameSync(this.draft, this.target);
    } catch (error) {
      // Excel locks a workbook that it has open. The work must not be lost to that.
      throw fileError('write', `${this.path} (its content is kept in ${this.draft})`, error);
    }
  }

  private attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }
}
