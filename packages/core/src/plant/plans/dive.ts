// From the master's mixes to plans: fix setups until none is fractional, then make the lots exact and whole.
import type { ClusterRun } from '../cluster-run.js';
import { heaviestOf } from '../item/column.js';
import type { Restriction } from '../item/restriction.js';
import { type Branch, branchesOf, restrictionOn } from '../master/branching.js';
import { Master, withinRowLimit } from '../master/master.js';
import type { Member } from '../master/program.js';
import type { Schedule } from '../schedule.js';
import { refit, repair } from './refit.js';

const doubt = ({ share }: Branch): number => Math.min(share, 1 - share);

/** With the setups held, prices the lots of these members against their true worst cases. */
export function polish(master: Master, chosen: readonly Member[], rounds: number, end = Infinity): void {
  const inexact = chosen.filter(({ item }) => !item.isExact);
  for (let round = 0; round < rounds && inexact.length > 0; round++) {
    for (const member of inexact) {
      if (master.run.workspace.isStopped || performance.now() > end) break;
      const { item, restriction } = member;
      const lots = item.pricer.bestLots(master.prices, restriction);
      if (lots) master.program.add(master.members.indexOf(member), item.columnOf(lots, restriction));
    }
    const hasMoved = master.optimise();
    master.settle();
    if (!hasMoved) return;
  }
}

/** Holds every member to the setups that it has, runs `use`, and lets go. */
export function withSetupsHeld<Answer>(master: Master, use: () => Answer): Answer {
  const before = master.members.map(({ restriction }) => restriction);
  for (const [at, mix] of master.mixes().entries()) {
    master.restrict(at, before[at].heldTo(mix.map(({ column }) => column)));
  }
  const answer = use();
  for (const [at, restriction] of before.entries()) master.restrict(at, restriction);
  return answer;
}

/** The schedule of a master whose setups are held. Items with whole lots round in turn, and the others make up for it. */
export function finish(master: Master): Schedule {
  const { run, members } = master;
  const { workspace } = run;
  const pinned: number[] = [];
  while (!workspace.isStopped) {
    const mixes = master.mixes();
    const broken = [...members.keys()].filter(
      (at) => mixes[at].length > 1 && members[at].item.model.problem.lotMultiple,
    );
    if (broken.length === 0) break;
    for (const at of workspace.shuffled(broken).slice(0, Math.ceil(run.tuning.dive.share * broken.length))) {
      master.program.pin(at, members[at].item.planOf(mixes[at]));
      pinned.push(at);
    }
    master.relax(1);
  }
  const schedule = master.rounded();
  for (const at of pinned) master.program.pin(at, undefined);
  if (pinned.length === 0) return schedule;
  const places = members.map(({ place }) => place);
  repair(run, schedule, places, () => workspace.isStopped);
  return schedule;
}

/** Two ways to decide a member's setups: as most of its mix has them, or with all that the mix has. */
interface Fixing {
  at: number;
  likely: Restriction;
  roomy: Restriction;
}

/** Takes the likely setups, unless they bring an overload and the roomy ones do better. */
function fix(master: Master, fixings: readonly Fixing[], rounds: number): void {
  const take = (choice: 'likely' | 'roomy'): number => {
    for (const fixing of fixings) master.restrict(fixing.at, fixing[choice]);
    return master.relax(rounds);
  };
  take('likely');
  if (!master.isOverloaded) return;
  const likely = master.relax(rounds, Infinity, 'full');
  if (master.isOverloaded && take('roomy') > likely) take('likely');
}

/** Decides the `undecided` items, with enough of the others free to make room for them. */
export async function dive(run: ClusterRun, start: Schedule, undecided: readonly number[]): Promise<Schedule> {
  const { workspace } = run;
  const { share, rounds, itemsPerRow, manySetups, timeShare } = run.tuning.dive;
  const everyone = workspace.shuffled([...run.items.keys()]);
  const count = Math.max(itemsPerRow * undecided.length, run.tuning.neighbourhoods.mostItems);
  const { mostRows } = run.prices.length > run.tuning.mostRows ? run.tuning.neighbourhoods : run.tuning;
  const places = withinRowLimit(run, new Set([...undecided, ...everyone]), count, mostRows);
  const master = new Master(run, start, { role: 'passing', places });
  const end = performance.now() + 1000 * timeShare * run.secondsLeft;
  master.relax(rounds);
  for (
    let branches = branchesOf(master);
    branches.length > 0 && (await workspace.checkpoint());
    branches = branchesOf(master)
  ) {
    const surest = new Map<number, Branch>();
    for (const branch of branches.sort((a, b) => doubt(b) - doubt(a))) surest.set(branch.at, branch);
    const isLate = performance.now() > end;
    const chosen = [...surest.values()]
      .sort((a, b) => doubt(a) - doubt(b))
      .slice(0, isLate ? surest.size : Math.ceil(share * surest.size));
    const mixes = master.mixes();
    const isWholesale = isLate || places.length * workspace.periods > manySetups;
    const fixings = chosen.map((branch): Fixing => {
      const { at, share } = branch;
      const { restriction } = master.members[at];
      return isWholesale
        ? {
            at,
            likely: restriction.heldTo([heaviestOf(mixes[at])]),
            roomy: restriction.heldTo(mixes[at].map(({ column }) => column)),
          }
        : { at, likely: restrictionOn(master, branch, share < 0.5 ? 0 : 1), roomy: restrictionOn(master, branch, 1) };
    });
    fix(master, fixings, isLate ? 0 : rounds);
  }
  const schedule = withSetupsHeld(master, () => {
    master.relax(performance.now() > end ? 0 : run.tuning.neighbourhoods.rounds);
    master.settle();
    polish(master, master.members, run.tuning.neighbourhoods.polishRounds, end);
    return finish(master);
  });
  const isStopped = (): boolean => workspace.isStopped;
  repair(run, schedule, everyone, isStopped);
  refit(run, schedule, places, isStopped);
  return schedule;
}
