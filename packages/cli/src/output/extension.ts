import { extname } from 'node:path';
import { UsageError } from '../usage-error.js';

/** The format that the name of a file to write asks for. */
export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((known) => extname(path).toLowerCase() === `.${known}`);
  if (format) return format;
  throw new UsageError(`cannot write ${path}: expected a name ending in .${formats.join(' or .')}`);
}
