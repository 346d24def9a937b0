// What a catalogue's items teach one another: the drivers' effects, the seasons, a correction and the growth of errors.
// Each is learnt anew every few periods, from the sales before that place in time alone.
import type { Series } from '../history.js';
import { evenSample, groupedBy } from '../lists.js';
import { influenceLimits, learnCorrection, shortened, type Tracked } from './correction.js';
import { LifeTracker } from './life.js';
import { evidenceOf, liftAt, liftOf, sharedEffectsOf } from './lift.js';
import { type Pools, poolKey, type Revision } from './revision.js';
import { type Member, sharedIndices } from './shared-seasons.js';
import { trackOf } from './track.js';
import { TUNING } from './tuning.js';
import { learnDispersion, learnGrowth } from './variance.js';

/** More sales than these add time and no precision, so a larger catalogue is sampled evenly. */
const SEASON_SAMPLE = { cells: 150_000, items: 200 };
const ERROR_SAMPLE = { cells: 25_000, items: 100 };
/** A long history is revised less often, so that the work stays in proportion to its length. */
const REVISIONS_A_LIFETIME = 32;

/** The correction learns fast at first, so it is also revised in between: every period up to this age, then every other. */
const YOUNG = 32;

function scheduleOf(first: number, last: number, season: number): Pick<Revision, 'at' | 'keepsIndices'>[] {
  const gap = season === 12 ? 3 : season % 4 === 0 ? 4 : Math.min(season, 7);
  const schedule: Pick<Revision, 'at' | 'keepsIndices'>[] = [];
  for (let age = gap, due = gap; first + age <= last; age++) {
    if (age === due || first + age === last) {
      schedule.push({ at: first + age });
      due += gap * Math.max(Math.floor(age / REVISIONS_A_LIFETIME / gap), 1);
    } else if (age <= YOUNG || (age <= 2 * YOUNG && age % 2 === 0)) {
      schedule.push({ at: first + age, keepsIndices: true });
    }
  }
  return schedule;
}

/** The effects and the seasons, which the items' own forecasts build on. */
function indexRevisions(members: readonly Series[], first: number, last: number): Revision[] {
  const { season } = members[0];
  const trackers = members.map((series) => new LifeTracker(series));
  const hasDrivers = members.some(({ drivers }) => drivers.length > 0);
  function revisionAt(at: number): Revision {
    const items = members.flatMap((series, index) => {
      const origin = Math.min(at - series.offset, series.sales.length);
      if (origin <= 0) return [];
      const life = trackers[index].at(origin);
      return { series, origin, life, evidence: hasDrivers ? evidenceOf(series, life, origin) : undefined };
    });
    const effects = hasDrivers ? sharedEffectsOf(items.flatMap(({ evidence }) => evidence ?? [])) : undefined;
    const isSmall = items.filter(({ life }) => life.selling > 0).length < TUNING.itemsToCorrect;
    const memberOf = ({ series, origin, life, evidence }: (typeof items)[number]): Member => {
      const lift = evidence && effects && liftOf(evidence, effects);
      const sales = lift
        ? series.sales.subarray(0, origin).map((sold, t) => sold / liftAt(series, lift, t))
        : series.sales;
      return { sales, offset: series.offset, start: life.start, end: life.end ?? origin, weight: life.selling };
    };
    const isSeasonOver = season > 0 && at - first >= season;
    const indices = isSeasonOver ? sharedIndices(items.map(memberOf), season, [first, at], isSmall) : undefined;
    return { at, indices: indices?.map(shortened) ?? null, ...(isSmall && { isSmall }), ...(effects && { effects }) };
  }
  const revisions: Revision[] = [];
  for (const { at, keepsIndices } of scheduleOf(first, last, season)) {
    revisions.push(
      keepsIndices ? { at, keepsIndices, indices: revisions[revisions.length - 1].indices } : revisionAt(at),
    );
  }
  return revisions;
}

function trackedOf(series: Series, revisions: readonly Revision[]): Tracked {
  const track = trackOf(series, revisions);
  const counted = series.sales.map((sold, t) => {
    const latest = track.hugeOrders[t + 1].at(-1);
    return latest?.period === t ? latest.counted : sold;
  });
  return { series, track, counted };
}

function revisionsOf(all: readonly Series[]): Revision[] {
  const first = all.reduce((least, { offset }) => Math.min(least, offset), Infinity);
  const last = all.reduce((most, { offset, sales }) => Math.max(most, offset + sales.length), -Infinity);
  const sampleOf = ({ cells, items }: typeof SEASON_SAMPLE) => evenSample(all, Math.max(cells / (last - first), items));
  const revisions = indexRevisions(sampleOf(SEASON_SAMPLE), first, last);
  const items = sampleOf(ERROR_SAMPLE).map((series) => trackedOf(series, revisions));
  const limits = influenceLimits(items, first, last);
  if (items.length >= TUNING.itemsToCorrect) learnCorrection(items, revisions, first, limits);
  learnDispersion(items, revisions);
  learnGrowth(items, revisions, first, limits);
  return revisions;
}

export function poolsOf(catalogue: readonly Series[]): Pools {
  const groups = groupedBy(catalogue, poolKey);
  return Object.fromEntries([...groups].map(([key, members]) => [key, revisionsOf(members)]));
}
