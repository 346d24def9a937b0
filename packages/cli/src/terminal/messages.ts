import { printable } from './printable.js';

// With nobody to read a message, there is nobody to tell that it was lost.
process.stderr.on('error', () => {});

/** A line on standard error, which may hold users' text. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}
