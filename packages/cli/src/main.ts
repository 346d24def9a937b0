import type { InputError } from '@lotwise/core';
import { CommanderError } from 'commander';
import { UNUSABLE } from './exit-status.js';
import { releaseStandardInput } from './input/files.js';
import { OutputClosed } from './output/stdout.js';
import { createProgram } from './program.js';
import { printable } from './terminal/printable.js';

/** Errors are told by name, since importing core's class here would load it for `--help` too. */
async function describe(error: unknown): Promise<string> {
  if (!(error instanceof Error)) return printable(String(error));
  if (error.name === 'InputError') {
    return printable((await import('./flags/spelling.js')).refusalWithFlags((error as InputError).issues));
  }
  const isForUsers = error.name === 'UsageError' || 'syscall' in error;
  return isForUsers ? printable(error.message) : (error.stack ?? error.message).split('\n').map(printable).join('\n');
}

/** Runs one command line and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  try {
    const program = await createProgram(args);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof OutputClosed) return;
    const isShown = error instanceof CommanderError;
    if (!isShown) process.stderr.write(`error: ${await describe(error)}\n`);
    process.exitCode = isShown && error.exitCode === 0 ? 0 : UNUSABLE;
  } finally {
    releaseStandardInput();
  }
}
