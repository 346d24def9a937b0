import type { Planner } from '../engine/planner.js';
import type { Problem } from '../model/problem.js';
import { Adversary } from './adversary/adversary.js';
import { Draft } from './draft.js';
import { CycleGame } from './game/cycle-game.js';
import { Program, type Table } from './program/program.js';
import { Fitter } from './quantities/fitter.js';
import { Forward } from './search/forward.js';
import { Search } from './search/search.js';
import { Stages } from './stages.js';

export function openPlanner(problem: Problem, shouldStop: () => boolean): Planner {
  const stages = new Stages(problem, shouldStop);
  const adversary = new Adversary(stages);
  const program = new Program(stages);
  const forward = new Forward(stages);
  const fitter = new Fitter(stages, adversary, forward);
  const supply = new Float64Array(stages.periods);
  const tables: Table[] = [];
  const released: number[] = [];
  let search: Search | undefined;
  let game: CycleGame | undefined;
  return {
    worstCase(production, tolerance) {
      const lotCost = stages.supplyFrom(production, supply);
      const { ceiling, scenario } = adversary.attack(supply, lotCost, tolerance);
      return { cost: lotCost + ceiling, scenario: scenario.slice() };
    },
    relax(mixture) {
      const solved = program.solve(mixture);
      if (!solved) return undefined;
      const table = released.pop() ?? tables.length;
      tables[table] = solved;
      return { cost: solved.cost, production: solved.production, table, pieces: solved.pieces };
    },
    release(table) {
      released.push(table);
    },
    fit: (setups, cutoff, tolerance, work) => fitter.fit(setups, cutoff, tolerance, work),
    search({ cells, offsets, mixtures }, cutoff, work) {
      const guides = [...cells, ...mixtures].map((table, index) => ({
        table: tables[table],
        offset: index < cells.length ? offsets[index] : 0,
      }));
      search ??= new Search(stages, forward);
      return search.next(guides, cells.length, cutoff, work);
    },
    draft: (grid, price) => new Draft(stages, adversary.candidates, grid, price).solve(),
    startGame(grid) {
      game = new CycleGame(stages, grid);
    },
    playGame: (work) => game?.play(work),
    work: () => stages.work,
    close() {},
  };
}
