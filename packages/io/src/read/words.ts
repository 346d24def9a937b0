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
