import type { Highs, Model } from 'highs';
import type { Clock } from '../run/clock.js';

/** Columns with their coefficients. */
export type Terms = readonly (readonly [column: number, coefficient: number])[];

interface Effort {
  /** The relative gap at which to stop. */
  gap: number;
  /** The most branch-and-bound nodes. */
  nodes: number;
  /** How far a row or a whole number may be missed. */
  tolerance: number;
  /** A bound that is high enough to stop at. */
  enough: number;
}

interface MilpSolution {
  /** The best solution, if one was found. */
  values?: Float64Array;
  bound: number;
  isOutOfNodes: boolean;
  isInfeasible: boolean;
  nodes: number;
}

/** Masters are small and solved many times, so HiGHS's heuristics and restarts cost more than they save. */
const FOR_MASTERS = {
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** A minimising program that grows on one persistent HiGHS model. Additions cross to HiGHS together, at a solve. */
export class Milp {
  private readonly model: Model;
  private columnCount = 0;
  private columns = newColumns();
  private rows = newRows();

  constructor(
    private readonly highs: Highs,
    options: object = FOR_MASTERS,
  ) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, mip_abs_gap: 0, ...options });
  }

  column(cost: number, lower: number, upper: number): number {
    this.columns.cost.push(cost);
    this.columns.lower.push(lower);
    this.columns.upper.push(upper);
    return this.columnCount++;
  }

  /** A whole number from 0 to `most`. */
  integer(cost: number, most: number): number {
    this.columns.integers.push(this.columnCount);
    return this.column(cost, 0, most);
  }

  row(terms: Terms, lower: number, upper = Infinity): void {
    const { rows } = this;
    for (const [column, coefficient] of terms) {
      rows.indices.push(column);
      rows.values.push(coefficient);
    }
    rows.starts.push(rows.indices.length);
    rows.lower.push(lower);
    rows.upper.push(upper);
  }

  /** Changes the bounds of a column. */
  limit(column: number, lower: number, upper: number): void {
    this.passAdditions();
    this.model.changeColBounds(column, lower, upper);
  }

  minimise(effort: Effort, clock: Clock): MilpSolution {
    const { model } = this;
    const { callbackType, modelStatus: status, solutionStatus } = this.highs.constants;
    this.passAdditions();
    model.zeroAllClocks();
    model.options.set({
      time_limit: Math.max(clock.remainingMs / 1000, 1e-3),
      mip_rel_gap: effort.gap,
      mip_max_nodes: effort.nodes,
      mip_feasibility_tolerance: effort.tolerance,
    });
    const { modelStatus } = model.run({
      [callbackType.mipInterrupt](event) {
        if (clock.stopReason || (event.data.mip_dual_bound ?? -Infinity) >= effort.enough) event.interrupt();
      },
    });
    const soundEnds: number[] = [status.optimal, status.timeLimit, status.interrupted, status.solutionLimit];
    if (!soundEnds.includes(modelStatus)) {
      return { bound: -Infinity, isOutOfNodes: false, isInfeasible: modelStatus === status.infeasible, nodes: 0 };
    }
    const isSolved = model.info.get('primal_solution_status') === solutionStatus.feasible;
    return {
      values: isSolved ? model.getSolution().colValue : undefined,
      bound: Number(model.info.get('mip_dual_bound')),
      isOutOfNodes: modelStatus === status.solutionLimit,
      isInfeasible: false,
      nodes: Number(model.info.get('mip_node_count')),
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  private passAdditions(): void {
    const { model, columns, rows, columnCount } = this;
    if (columns.cost.length > 0) {
      model.addVars(columns.lower, columns.upper);
      model.changeColsCost(
        { kind: 'range', from: columnCount - columns.cost.length, to: columnCount - 1 },
        columns.cost,
      );
    }
    for (const column of columns.integers)
      model.changeColIntegrality(column, this.highs.constants.variableType.integer);
    if (rows.lower.length > 0) {
      const { lower, upper, ...entries } = rows;
      model.addRows({
        lower: Float64Array.from(lower),
        upper: Float64Array.from(upper),
        matrix: {
          format: 'csr',
          numRows: lower.length,
          numCols: columnCount,
          starts: Int32Array.from(entries.starts),
          indices: Int32Array.from(entries.indices),
          values: Float64Array.from(entries.values),
        },
      });
    }
    this.columns = newColumns();
    this.rows = newRows();
  }
}

function newColumns(): Record<'cost' | 'lower' | 'upper' | 'integers', number[]> {
  return { cost: [], lower: [], upper: [], integers: [] };
}

function newRows(): Record<'lower' | 'upper' | 'starts' | 'indices' | 'values', number[]> {
  return { lower: [], upper: [], starts: [0], indices: [], values: [] };
}
