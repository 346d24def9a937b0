import { plain } from '@lotwise/core/internal';

const MAX_QUOTED = 60;

export function quote(text: string): string {
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}"`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few of a list. */
export function some(list: readonly string[], most = 5): string {
  const shown = list.slice(0, most).join(', ');
  return list.length > most ? `${shown}, … (${list.length - most} more)` : shown;
}

/** Names that count up, as one entry each run: "Normalized 0 to Normalized 51". */
export function inRuns(names: readonly string[]): string[] {
  const next = (name: string): string =>
    name.replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'));
  const runs: string[][] = [];
  for (const name of names) {
    const run = runs.at(-1);
    if (run && next(run[run.length - 1]) === name) run.push(name);
    else runs.push([name]);
  }
  return runs.flatMap((run) => (run.length > 3 ? `${run[0]} to ${run[run.length - 1]}` : run));
}

/** The same whatever its case and spacing. */
export const loose = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

/** The one of these that an option names: exactly, or but for case and accents. */
export function named<Named extends { name?: string }>(all: readonly Named[], wanted: string): Named | undefined {
  const alike = all.filter(({ name = '' }) => plain(name) === plain(wanted));
  return all.find(({ name }) => name === wanted.trim()) ?? (alike.length === 1 ? alike[0] : undefined);
}

export const quoted = (names: readonly string[], most?: number): string => some(names.map(quote), most);

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
