// Which period of an earlier horizon is which of a later one. Labels alone cannot tell: W2 is W02, and a W01 that
// follows W52 is not the W01 that came before W02.
import { familyOf, periodKey, periodsOf } from '@lotwise/core/internal';

export interface HorizonMove {
  /** The later label of each period that both horizons have, by its earlier label. */
  labels: Map<string, string>;
  /** The earlier labels of the periods that are over. */
  passed: Set<string>;
}

type Calendar = ReturnType<typeof periodsOf>;

/** The number of periods after which labels with no year come round again. */
const CYCLES = new Map([
  ['number week', 52],
  ['number month', 12],
  ['month of year', 12],
]);

const calendarOf = (periods: readonly string[]): Calendar => periodsOf({ periods, demand: periods });

/** Keys that are equal for the same period in both calendars, though one has dates and the other weeks. */
function keysOf(calendar: Calendar, other: Calendar): string[] {
  if (calendar.spans && other.spans && calendar.days === other.days) return calendar.spans.map(([from]) => `${from}`);
  const lacksYears = familyOf(other.parsed[0]) === 'number week';
  return calendar.parsed.map((label, t) =>
    periodKey(lacksYears && label?.kind === 'week' ? `W${label.week}` : calendar.labels[t].replace(/ \(\d+\)$/, '')),
  );
}

function passedCount(before: Calendar, after: Calendar, [old, now]: string[][]): number {
  const [ahead, back] = [old.indexOf(now[0]), now.indexOf(old[0])];
  // Horizons of a whole year match both ways. Time runs forward, so only a short step is taken as one back.
  if (ahead >= 0) return back >= 0 && 3 * back < ahead ? 0 : ahead;
  if (before.spans && after.spans) return before.spans.filter(([, to]) => to <= (after.spans?.[0][0] ?? to)).length;
  const family = familyOf(before.parsed[0]);
  const cycle = family === familyOf(after.parsed[0]) ? CYCLES.get(family ?? '') : undefined;
  return cycle !== undefined && (back < 0 || back > cycle / 2) ? old.length : 0;
}

export function horizonMove(earlier: readonly string[], later: readonly string[]): HorizonMove {
  const labels = new Map<string, string>();
  if (earlier.length === 0 || later.length === 0) return { labels, passed: new Set() };
  const [before, after] = [calendarOf(earlier), calendarOf(later)];
  const [old, now] = [keysOf(before, after), keysOf(after, before)];
  const count = passedCount(before, after, [old, now]);
  for (let t = count, next = 0; t < old.length; t++) {
    const at = now.indexOf(old[t], next);
    if (at < 0) continue;
    labels.set(earlier[t], later[at]);
    next = at + 1;
  }
  return { labels, passed: new Set(earlier.slice(0, count)) };
}
