import { listed } from '@lotwise/core/internal';

const MOST_NAMED = 6;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c", or the first few "and 12 more". */
export function someOf(parts: readonly string[]): string {
  const more = parts.length - MOST_NAMED;
  return listed(more > 1 ? [...parts.slice(0, MOST_NAMED), `${more.toLocaleString('en')} more`] : parts);
}
