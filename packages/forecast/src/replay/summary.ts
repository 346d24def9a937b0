import type { Diagnostic } from '@lotwise/core';
import { shareInside } from '../band/coverage.js';
import { stayedInsideNote } from '../fit/catalogue-notes.js';
import { type Failed, soundOf } from '../history.js';
import { sumOf } from '../lists.js';
import { POLICIES, type PolicyName } from '../options.js';
import { type ClassService, classesOf } from '../service/classes.js';
import { type CurvePoint, pointAt, pointOf } from '../service/curve.js';
import { classNotes, serviceLevelNote } from '../service/notes.js';
import type { ServiceLevel } from '../service/shortage-cost.js';
import type { BacktestRow, ItemReplay } from './setting.js';

export interface PolicySummary extends CurvePoint {
  policy: PolicyName;
  cost: number;
  setups: number;
  /** The items on which no other policy cost less. */
  wins: number;
  /** At a range of costs of running short, by rising fill rate. Empty without curves. */
  curve: CurvePoint[];
  /** The curve, read off at the round fill rates that it spans. */
  levels: CurvePoint[];
  /** Where the curve has the fill rate of `robust`. Null if it does not get there. */
  atEqualService: CurvePoint | null;
  /**
   * How much of the next four periods' orders changes from one revision to the next: 0 if none does, and 1 if every lot
   * moves or goes. Null where no two plans in a row share a period with a lot.
   */
  orderChange: number | null;
  /** Empty where no item has a class or a service level. */
  classes: ClassService[];
}

export interface Backtest {
  /** Totals over the items that could be replayed. */
  policies: PolicySummary[];
  items: number;
  /** The items that the curves are drawn from: all, but in a large catalogue. */
  curveItems: number;
  /** The share of replayed windows in which demand stayed inside the band. Null if the replay is shorter than a plan. */
  stayedInside: number | null;
  /** Fitted on the warm-up. */
  serviceLevel?: ServiceLevel;
  /** What holds for the whole catalogue, in sentences. */
  notes: string[];
  /** One for each item and policy, or one for an item that is faulty. */
  rows: (BacktestRow | Failed)[];
  /** The notes, with their codes. */
  diagnostics: Diagnostic[];
  /** The policy that the service levels were fitted for. */
  policy: PolicyName;
  /** Whether some items' customers go away when they are not served. */
  hasLostSales: boolean;
}

// biome-ignore format: a ladder reads best on one line
const LEVELS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.88, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.985, 0.99, 0.993, 0.995, 0.997, 0.998, 0.999];

function summaryOf(policy: PolicyName, replays: readonly ItemReplay[], sampled: readonly ItemReplay[]): PolicySummary {
  const at = POLICIES.indexOf(policy);
  const robustFill = pointOf(sampled, ({ services }) => services[POLICIES.indexOf('robust')][0]).fillRate;
  const curve = (sampled[0]?.services[at] ?? [])
    .map((_, rung) => pointOf(sampled, ({ services }) => services[at][rung]))
    .sort((a, b) => a.fillRate - b.fillRate);
  const isCheapest = ({ rows }: ItemReplay) => rows.every(({ cost }) => rows[at].cost <= cost + 1e-9 * Math.abs(cost));
  const planned = sumOf(replays, ({ changes }) => changes?.[at].planned ?? 0);
  const served = replays.map(({ class: name, target, demand, unitValue, sales, services }) => {
    const [chosen, ...others] = services[at];
    return { class: name, target, demand, unitValue, weight: 1, periods: sales.length, chosen, others };
  });
  return {
    policy,
    cost: sumOf(replays, ({ rows }) => rows[at].cost),
    ...pointOf(replays, ({ services }) => services[at][0]),
    setups: sumOf(replays, ({ rows }) => rows[at].production.filter((lot) => lot > 0).length),
    wins: replays.filter(isCheapest).length,
    curve,
    levels: LEVELS.flatMap((fillRate) => pointAt(curve, fillRate) ?? []),
    atEqualService: pointAt(curve, robustFill),
    orderChange: planned > 0 ? sumOf(replays, ({ changes }) => changes?.[at].changed ?? 0) / planned : null,
    classes: classesOf(served),
  };
}

/** What a backtest's preparation found. */
export interface Findings {
  serviceLevel?: ServiceLevel;
  policy?: PolicyName;
  diagnostics?: Diagnostic[];
}

/** Puts the items' replays together. */
export function summarizeBacktest(answers: readonly (ItemReplay | Failed)[], findings: Findings = {}): Backtest {
  const replays = soundOf(answers);
  const { serviceLevel, policy = 'robust' } = findings;
  const found = serviceLevel ? [serviceLevelNote(serviceLevel, 'in a replay of the warm-up', replays.length)] : [];
  const sampled = replays.filter(({ services }) => services[0].length > 1);
  // The replays that an earlier release stored lack the later policies.
  const replayed = POLICIES.filter((_, at) => replays.every(({ rows }) => at < rows.length));
  const policies = replayed.map((name) => summaryOf(name, replays, sampled));
  const diagnostics = [
    ...(findings.diagnostics ?? found),
    ...classNotes(policies.find((each) => each.policy === policy)?.classes ?? []),
    stayedInsideNote(shareInside(replays)),
  ];
  return {
    policies,
    items: replays.length,
    curveItems: sampled.length,
    stayedInside: shareInside(replays),
    ...(serviceLevel && { serviceLevel }),
    notes: diagnostics.map(({ message }) => message),
    rows: answers.flatMap((answer): Backtest['rows'] => ('rows' in answer ? answer.rows : [answer])),
    diagnostics,
    policy,
    hasLostSales: replays.some(({ rows }) => rows[0].lost),
  };
}
