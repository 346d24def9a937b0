import { getSystemErrorMap } from 'node:util';
import { UsageError } from './usage-error.js';

/** A system error in a user's words: "cannot read a.csv: no such file or directory". Other errors pass. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return cause ? new UsageError(`cannot ${verb} ${path}: ${cause}`) : error;
}
