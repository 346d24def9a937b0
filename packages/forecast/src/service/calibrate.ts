// Chooses each group's setting (see shortage-cost.ts) by replaying a sample of its items over the later half of the
// sales that may be seen. It is a generator of trials, so that the caller can run them in this thread or on many.
import { type Diagnostic, InputError } from '@lotwise/core';
import { type Failed, type History, isFailed, type Series } from '../history.js';
import { groupedBy, meanOf, sumOf, toDate } from '../lists.js';
import { POLICIES, type PolicyName } from '../options.js';
import type { ItemReplay, ReplaySetting, Trial } from '../replay/setting.js';
import { seenUntil } from '../replay/setting.js';
import { type ClassService, classesOf, type Served } from './classes.js';
import type { Service } from './curve.js';
import { emptyClassWarning, ownTargetNotes, serviceLevelNote, tooShortWarning } from './notes.js';
import { LEAST_RATIO, MOST_RATIO } from './own-ratio.js';
import { type Drawn, sampleByVolume } from './sample.js';
import { chosenRung, nextSettings, type Rung } from './search.js';
import { groupOf, LOST, type Pricing, type ServiceLevel, SHARED, USUAL_DIVISOR } from './shortage-cost.js';
import { aimOf, emptyClasses } from './targets.js';

export interface Calibration {
  pricing: Pricing;
  /** Of the items that share a service level, if their history was long enough to replay. */
  serviceLevel?: ServiceLevel;
  classes: ClassService[];
  diagnostics: Diagnostic[];
}

export type Calibrating = Generator<
  { histories: History[]; setting: ReplaySetting },
  Calibration,
  (ItemReplay | Failed)[]
>;

const RATIOS = [LEAST_RATIO, 1, 2.5, 6, 15, 40, 150, MOST_RATIO];
const ODDS_FACTORS = [0.1, 0.25, 0.5, 1, 2, 4, 10, 40];
const DIVISORS = [USUAL_DIVISOR, 1, 1.25, 2, 3];
/** Another divisor must save this share of the cost. Less may be chance. */
const LEAST_SAVING = 0.01;
const [MOST_ITEMS, MOST_LOST_ITEMS, LEAST_SAMPLE] = [1000, 200, 50];
const ROUNDS = 3;
/** A smaller group's replay may be luck, so it can raise the odds of the target and not lower them. */
const ITEMS_TO_LOWER = 8;

interface Group {
  key: string;
  target: number;
  size: number;
  sample: Drawn<Series>[];
  /** The items of the sample that could be replayed, as of the first trial. */
  replays: (Drawn<ItemReplay> & { at: number })[];
  rungs: (Rung & { services: Service[] })[];
  next: number[];
}

function groupsOf(catalogue: readonly Series[], setting: ReplaySetting, within: Trial['within']): Group[] {
  const untilOf = (series: Series): number => seenUntil(series, setting, within);
  const volumeOf = (series: Series) =>
    series.sales.subarray(0, untilOf(series)).reduce((sum, sold) => sum + (sold || 0), 0);
  const aimed = catalogue.map((series) => ({ series, aim: aimOf(series, setting.targets, untilOf(series)) }));
  return [...groupedBy(aimed, ({ series, aim }) => groupOf(series.history, aim, setting))].flatMap(([key, members]) => {
    if (key === undefined) return [];
    const most = Math.max(
      ((key === LOST ? MOST_LOST_ITEMS : MOST_ITEMS) * members.length) / catalogue.length,
      LEAST_SAMPLE,
    );
    const sample = sampleByVolume(
      members.map(({ series }) => series),
      volumeOf,
      most,
    );
    const factors = ODDS_FACTORS.filter((factor) => factor >= 1 || members.length >= ITEMS_TO_LOWER);
    const next = key === LOST ? DIVISORS : key === SHARED ? RATIOS : factors;
    return { key, target: members[0].aim.target ?? 0, size: members.length, sample, replays: [], rungs: [], next };
  });
}

function takeIn(group: Group, answers: readonly (ItemReplay | Failed)[]): void {
  group.replays = answers.flatMap((item, at) => (isFailed(item) ? [] : { item, at, weight: group.sample[at].weight }));
  const demand = sumOf(group.replays, ({ item, weight }) => weight * item.demand);
  group.next.forEach((setting, rung) => {
    const services = group.replays.map(({ item }) => item.services[0][rung]);
    const met = group.replays.reduce((sum, { weight }, at) => sum + weight * services[at].met, 0);
    if (demand > 0) group.rungs.push({ setting, fillRate: met / demand, services });
  });
  group.next = group.key === LOST || group.rungs.length === 0 ? [] : nextSettings(group.rungs, group.target);
}

function divisorsOf({ replays }: Group, policies: readonly PolicyName[]): Pricing['lostSaleDivisors'] {
  const cheapest = policies.map((policy, at) => {
    const costs = DIVISORS.map((_, rung) =>
      sumOf(replays, ({ item, weight }) => weight * (item.services[at][rung].cost ?? 0)),
    );
    const least = Math.min(...costs);
    return [
      policy,
      least < costs[0] - LEAST_SAVING * Math.abs(costs[0]) ? DIVISORS[costs.indexOf(least)] : USUAL_DIVISOR,
    ];
  });
  return Object.fromEntries(cheapest);
}

function servedOf({ replays, rungs, target }: Group): Served[] {
  if (rungs.length === 0) return [];
  const { services } = chosenRung(rungs, target);
  return replays.map(({ item, weight }, at) => ({
    ...item,
    weight,
    periods: item.replayed ?? 0,
    chosen: services[at],
    others: rungs.map((rung) => rung.services[at]),
  }));
}

function serviceLevelOf(group: Group, holding: number): ServiceLevel {
  const { setting: ratio, fillRate } = chosenRung(group.rungs, group.target);
  const selling = servedOf(group).filter(({ demand }) => demand > 0);
  const fills = selling.map(({ chosen, demand, weight }) => ({ fill: chosen.met / demand, weight }));
  fills.sort((a, b) => a.fill - b.fill);
  const passed = toDate(fills.map(({ weight }) => weight));
  const middle = fills.find((_, at) => 2 * passed[at] >= passed[passed.length - 1]);
  const isUniform = group.sample.every(
    ({ item }) => (meanOf(Object(item.history.costs).holding) || holding) === holding,
  );
  return {
    target: group.target,
    fillRate,
    medianFillRate: middle?.fill ?? fillRate,
    ratio,
    holding,
    ...(isUniform && { backorder: Number((ratio * holding).toPrecision(12)) }),
  };
}

/** `policy` must reach the service levels. With `within: 'warm-up'`, as for a backtest, each policy has its own divisor. */
export function* calibrate(
  catalogue: readonly Series[],
  setting: ReplaySetting,
  { policy, within }: { policy: PolicyName; within: Trial['within'] },
): Calibrating {
  const { targets, lostSale } = setting;
  const groups = groupsOf(catalogue, setting, within);
  const aimed = groups.filter(({ key }) => key !== LOST);
  const holding = targets?.holding ?? 0;
  if (aimed.length > 0 && holding === 0) {
    const message = 'needs a holding cost, to weigh running short against';
    throw new InputError({ field: 'serviceLevel', message, remedy: [{ option: 'holding' }] });
  }

  const lostPolicies = within === 'warm-up' ? [...POLICIES] : [policy];
  for (let round = 0, open = groups; round < ROUNDS && open.length > 0; round++) {
    const tried = open.map(({ key, next }) => [
      key,
      { settings: next, policies: key === LOST ? lostPolicies : [policy] },
    ]);
    const answers = yield {
      histories: open.flatMap(({ sample }) => sample.map(({ item }) => item.history)),
      setting: { ...setting, trial: { within, groups: Object.fromEntries(tried) } },
    };
    for (const group of open) takeIn(group, answers.splice(0, group.sample.length));
    open = open.filter(({ next }) => next.length > 0);
  }

  const [shared, lost] = [SHARED, LOST].map((wanted) => groups.find(({ key }) => key === wanted));
  const own = aimed.filter((group) => group !== shared && group.rungs.length > 0);
  const serviceLevel = shared && shared.rungs.length > 0 ? serviceLevelOf(shared, holding) : undefined;
  // With no replay to go by: the ratio at which a steady demand is short for just the share that the target allows.
  const assumed = (target: number) => ({ ratio: Number(Math.max(target / (1 - target), 1).toPrecision(3)), holding });
  const pricing: Pricing = {
    ...(targets && { targets }),
    ...(shared && { shortage: serviceLevel ?? assumed(shared.target) }),
    ...(own.length > 0 && {
      oddsFactors: Object.fromEntries(own.map(({ key, rungs, target }) => [key, chosenRung(rungs, target).setting])),
    }),
    ...(lostSale !== undefined && { lostSale }),
    ...(lost && { lostSaleDivisors: divisorsOf(lost, lostPolicies) }),
  };
  const isSample = aimed.some(({ sample, size }) => sample.length < size);
  const where = `in a replay of ${isSample ? 'a sample of the items over ' : ''}the later half of the ${within}`;
  const unreplayed = sumOf(aimed, ({ rungs, size }) => (rungs.length > 0 ? 0 : size));
  const aims = targets?.byClass.length
    ? catalogue.map((series) => aimOf(series, targets, seenUntil(series, setting, within)))
    : [];
  return {
    pricing,
    serviceLevel,
    classes: classesOf(aimed.flatMap(servedOf)),
    diagnostics: [
      ...(serviceLevel ? [serviceLevelNote(serviceLevel, where, shared?.size ?? 0)] : []),
      ...ownTargetNotes(classesOf(own.flatMap(servedOf)), where),
      ...(unreplayed > 0 ? [tooShortWarning(unreplayed, catalogue.length, within)] : []),
      ...(targets ? emptyClasses(targets, aims).map(emptyClassWarning) : []),
    ],
  };
}
