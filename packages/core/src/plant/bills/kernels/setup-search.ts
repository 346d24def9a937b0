// Simulated annealing on the setups alone. A linear program finds the best quantities for each choice of setups, from
// the basis of the last one (Meyr 2000). This is what finds plans where capacity is tight.
import type { BillNetwork, LinearProgram, SetupSettings, SetupsFound } from '../../../engine/bills.js';
import { seededDraws } from '../../../run/random.js';
import { DualSimplex } from './dual-simplex.js';
import { SetupMoves } from './setup-moves.js';

/** A trial may take this much work for each variable. */
const TRIAL_WORK = 3000;

export function annealSetups(network: BillNetwork, program: LinearProgram, settings: SetupSettings): SetupsFound {
  const { lotColumn, setupColumn, least, trueCost, heat } = settings;
  const choices = settings.choices.slice();
  const draw = seededDraws(settings.seed);
  const moves = new SetupMoves(network, settings, choices, draw);
  /** Gives `limit` the bounds that a choice sets. Returns whether the lot rules allow the choice. */
  const bounds = (place: number, choice: number, limit: (column: number, lower: number, upper: number) => void) => {
    const [lot, most] = [lotColumn[place], program.upper[lotColumn[place]]];
    const isWhole = moves.isWhole(Math.floor(place / network.periods));
    if (setupColumn[place] >= 0) limit(setupColumn[place], Number(choice > 0), Number(choice > 0));
    if (isWhole || choice === 0) limit(lot, choice, choice);
    else limit(lot, Math.min(least[place], most), most);
    return !isWhole || choice === 0 || (choice <= most && choice >= least[place] - 1e-6);
  };
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  for (let place = 0; place < choices.length; place++) {
    if (!moves.isChoice(Math.floor(place / network.periods), place % network.periods)) continue;
    bounds(place, choices[place], (column, from, to) => {
      [lower[column], upper[column]] = [from, to];
    });
  }
  const simplex = new DualSimplex({ ...program, lower, upper }, settings.basis);
  const values = simplex.x.subarray(0, trueCost.length);
  const found = {
    choices,
    basis: simplex.basic,
    trials: 0,
    values,
    best: new Float64Array(trueCost.length),
    bestCost: Infinity,
  };
  const keepIfBest = (): void => {
    if (simplex.objective >= found.bestCost) return;
    const cost = trueCost.reduce((sum, each, column) => sum + each * simplex.x[column], 0);
    if (cost >= found.bestCost) return;
    found.best.set(values);
    found.bestCost = cost;
  };
  if (!simplex.solve(Infinity, settings.work)) return found;
  keepIfBest();
  simplex.save();
  for (let idle = 0; moves.routes.length > 0 && simplex.work + idle < settings.work; idle += 100) {
    const allowance = -heat[moves.next()] * Math.log(1 - draw(0, 1)) + 1e-9;
    let change = 0;
    const isAllowed = moves.places.every((place, k) =>
      bounds(place, moves.values[k], (column, from, to) => {
        change += simplex.changeFrom(column, from, to);
      }),
    );
    if (!isAllowed || moves.places.length === 0 || change >= allowance) continue;
    found.trials++;
    const cutoff = simplex.objective + allowance;
    for (const [k, place] of moves.places.entries()) {
      bounds(place, moves.values[k], (column, from, to) => simplex.limit(column, from, to));
    }
    if (!simplex.solve(cutoff, simplex.work + TRIAL_WORK * lower.length)) {
      simplex.restore();
      continue;
    }
    for (const [k, place] of moves.places.entries()) choices[place] = moves.values[k];
    keepIfBest();
    simplex.save();
  }
  return found;
}
