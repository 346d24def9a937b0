/** The kernels that keep state for one problem. Costs here are objectives plus the forecast's revenue. */
export interface Planner {
  /** The general adversary: a ceiling on the plan's cost, and a scenario within `tolerance` (relative) of it. */
  worstCase(production: Float64Array, tolerance: number): { cost: number; scenario: Float64Array };
  /** Frees the memory. No call may follow. */
  close(): void;
}
