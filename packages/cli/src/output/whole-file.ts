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

/** A file that appears whole or not at all: it is written as a draft beside its place, and then renamed. */
export class WholeFile {
  private readonly target: string;
  private readonly draft: string;
  private readonly descriptor: number;
  private readonly discard = (): void => fs.rmSync(this.draft, { force: true });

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
    this.draft = join(dirname(this.target), `.lotwise-${process.pid}-${Date.now()}.tmp`);
    this.descriptor = this.attempt(() => fs.openSync(this.draft, 'wx', existing && Number(existing.mode) & 0o777));
    process.once('exit', this.discard);
  }

  write(data: string | Uint8Array): void {
    this.attempt(() => fs.writeFileSync(this.descriptor, data));
  }

  commit(): void {
    this.attempt(() => {
      fs.fsyncSync(this.descriptor);
      fs.closeSync(this.descriptor);
    });
    process.off('exit', this.discard);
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
