import type { Highs } from 'highs';
import type { Run } from '../run/run.js';
import { type Finding, openAdversary } from './adversary.js';
import { loadHighs, outOfMemory } from './highs.js';
import { hasWideMagnitudes } from './magnitudes.js';
import type { OpenMaster } from './master.js';
import { PlanSolver } from './plan-solver.js';

/** Iterates on one model, which starts with `findings` and adds to them. Returns true if it needs scaling afresh. */
async function iterate(run: Run, highs: Highs, openMaster: OpenMaster, findings: Finding[]): Promise<boolean> {
  const solver = new PlanSolver(highs, run);
  try {
    const master = openMaster(solver.model);
    for (const finding of findings) master.add(finding);
    const adversary = openAdversary(run);
    while (!run.isOver) {
      const { production, bound } = solver.solve();
      const finding = production && adversary(production);
      if (finding) {
        run.offerPlan(production, finding);
        findings.push({ objective: finding.objective, scenario: finding.scenario });
      }
      // A bound above a plan's cost shows that rounding has taken over, so it says nothing.
      const { objective } = run.incumbent;
      const isWide = hasWideMagnitudes(run.problem, objective);
      if (!isWide && !solver.isStale && bound <= objective) run.offerBound(bound);
      run.iterations++;
      run.report();
      if (run.isOver) break;
      if (solver.isStale) return true;
      if (isWide && objective - bound <= run.gapTolerance * (objective + run.revenue)) break;
      if (!(finding && master.add(finding)) && !solver.tryHarder()) break;
      await run.clock.yieldIfDue();
    }
    return false;
  } finally {
    solver.dispose();
  }
}

/** Adversarial Benders: the master's optimum is a lower bound, and its plan's worst case an upper one. */
export async function benders(run: Run, openMaster: OpenMaster): Promise<void> {
  if (run.isOver) return;
  const highs = await loadHighs();
  const findings: Finding[] = [];
  try {
    while (await iterate(run, highs, openMaster, findings));
  } catch (error) {
    // HiGHS refuses numbers that it cannot work with. What was proved before that stands.
    if (!(error instanceof highs.errors.HighsError)) throw outOfMemory(error) ?? error;
  }
}
