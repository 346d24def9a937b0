import { described, PERCENTAGE, unitsOf } from '@lotwise/core/internal';
import * as z from 'zod/mini';

export type Share = number | `${number}%`;

export const shareOf = (value: Share): number => unitsOf(value, 1);

export const percent = (value: number, decimals = 1): string => `${Number((100 * value).toFixed(decimals))}%`;

/** The schema of a share above 0 and below 1. */
export function share(description: string) {
  const isInside = z.check<number | string>(({ value, issues }) => {
    const size = unitsOf(value as number | `${number}%`, 1);
    const message = `expected a share above 0 and below 1, such as 0.95 or "95%", got ${JSON.stringify(value)}`;
    if (size <= 0 || size >= 1) issues.push({ code: 'custom', input: value, message });
  });
  return described(z.union([z.number(), z.string().check(z.regex(PERCENTAGE))]).check(isInside), description);
}
