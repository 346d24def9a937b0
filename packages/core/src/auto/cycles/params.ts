/** The tuning constants of the bound by cycles. None bears on whether a bound is true. */
export const CYCLE_PARAMS = {
  /** The longest cycle that is priced as one: so many times a good plan's mean cycle and its longest, up to a limit.
   * Where the misfit is wide, a better plan that asks for `growth` times as much gets a new grid. */
  length: { overMean: 2.75, overLongest: 1.5, most: 64, growth: 1.1 },
  /** Supplies tried for each cycle. */
  points: 32,
  /** What one range of multipliers may take. */
  mostWork: 2e8,
  /** A range is split until it is this share of its upper end, or of the gentlest rate. */
  rangeWidth: 0.13,
  mostRanges: 16,
  /** Where a rate is sure, the first ranges end at these multiples of it. */
  firstEdges: [1.15, 1.5, 2.2],
  /** From this multiple of it, waiting at the exact level may lose less than stopping short. */
  farOverSureRate: 2.5,
  /** The splits before the first plan. */
  firstSplits: 3,
  /** A first look with few supplies and ranges, where a rate is sure and the run may stall. */
  quick: {
    points: 16,
    splits: 1,
    /** How exactly it optimises lots, and for how many choices of setups while the misfit is over the good one. */
    tolerance: 4e-4,
    mostPlans: 3,
    goodMisfit: 0.002,
    /** The search gets this much work if the gap is worth under so many cycles, and otherwise none. */
    searchedCycles: 0.04,
    patience: 3e6,
  },
  /** The high track's odds start at this many times holding over backorder cost, and move by this factor. */
  tracks: { firstOdds: 1.4, step: 1.15, mostSteps: 6 },
  /** Plans come from a grid of supplies, with so many points, on a long horizon or where the misfit is wide. */
  plans: { shortHorizon: 120, leastMisfit: 0.006, wideMisfit: 0.03, coarsePoints: 48, finePoints: 112 },
  /** Each stretch between two demand levels is halved up to so many times, to bound the loss. */
  lossHalvings: 4,
  /** The search goes in turns. With no time limit and a small gap, the run stops after this much work in all. */
  turnWork: 2e6,
  patience: 1e7,
  nearProof: { gap: 0.005, patience: 2.5e7 },
  /** It leads while the best plan is within this share of what the cycles promise, the loss aside. */
  mostMisfit: 0.02,
  /** It gets all the work while the gap is under this, and worth under so many cycles. */
  hopeful: { gap: 0.03, cycles: 0.26 },
  search: {
    mostMixtures: 64,
    /** The memory for its tables, and for its nodes: 32 MB and 48 MB. */
    mostNumbers: 4_000_000,
    mostNodes: 2_000_000,
  },
} as const;
