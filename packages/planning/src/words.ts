export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The first few of some names, and how many more there are. */
export function some(names: readonly (string | undefined)[], most = 5): string {
  const shown = names.slice(0, most).map((name) => name ?? 'the item');
  return names.length > most
    ? `${shown.join(', ')} and ${(names.length - most).toLocaleString('en')} more`
    : shown.join(', ');
}
