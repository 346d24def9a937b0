/** Every tuning constant of the plant's search. None bears on whether a bound is true: they set only where the time goes. */
export const DEFAULT_TUNING = {
  defaultSeconds: 60,
  progressMs: 250,
  /** How long a kernel's call, and the last repair of an overloaded plan, may go on past the deadline. */
  patienceMs: 5,
  lastRepairMs: 500,
  /** What is kept back from the time limit to write the result: per item and period, and at most this share. */
  reserve: { secondsPerPeriod: 4e-6, share: 0.15 },

  /** The level program is quadratic in the periods, and its levels grow with the sizes of minimum lot. */
  mostLevelPeriods: 200,
  mostMinLotSizes: 2,
  /** An item's pool of plans is cut to this many when it has twice as many. An exact item's are cheap to find again. */
  keptColumns: { exact: 8, other: 16 },
  /** A master holds this many of an item's plans, or up to twice as many. */
  workingColumns: 6,
  /** An envelope this far above the worst case is no guide. */
  misleadingEnvelope: 0.03,
  /** Nor is it where the band reaches this many periods' demand from the forecast. */
  misleadingWidth: 2.5,
  /** An item whose envelope is no guide plans for these shares of the safety stock that its best plan alone keeps. */
  safetyShares: [0, 0.45, 0.75, 1, 1.2],
  overshootWeight: 0.3,
  mostQuickLooks: 24,
  bestLots: { tolerance: 2e-5, workPerPeriod: 100_000 },

  /** An item that keeps finding nothing new sits out up to this many rounds of pricing, where no bound needs it. */
  longestRest: 6,

  /** With more rows than this, sweeps alone find the prices: even a sparse master takes seconds to add 0.1% to their bound. */
  mostRows: 400,
  /** A master of one or two items may have this many, so that they can be searched at all. */
  mostRowsOfPair: 1200,

  /** What an overload of one typical lot's load costs, in typical periods' costs of an item. */
  penalty: { first: 0.25, suspect: 100, most: 1e8, overFirstPrices: 1.5, overPrices: 8 },

  sweeps: {
    /** What a load of twice the capacity adds to a price at first, in the penalty's terms, and the most that a price can be. */
    firstStiffness: 3,
    mostPrice: 1e4,
    /** The stiffness changes by this factor, to keep the mixes' distance from their best within this factor of the prices'. */
    growth: 1.5,
    mostImbalance: 200,
    /** To start the master, in this share of the time for prices, and with no master. */
    toStart: { tolerance: 0.015, most: 30 },
    timeShare: 0.5,
    alone: { tolerance: 2e-4, most: 300 },
    roundings: 8,
  },

  prices: {
    /** The weight of the best prices so far, beside the master's. */
    firstSmoothing: 0.8,
    mostSmoothing: 0.97,
    tolerance: 2e-5,
    mostRounds: 200,
    /** The penalty doubles once the master is this near its bound. */
    settledForPenalty: 0.02,
    /** Of the cluster's time. */
    timeShare: 0.4,
  },

  exact: {
    /** The share of the cluster's gap that the items may leave open, and the most that they may. */
    gapShare: 0.05,
    loosestGap: 1e-3,
    smoothing: 0.6,
    /** A route that can make this many times the item's largest lot stands for those that are dearer. */
    ampleLots: 2,
    firstGap: 2e-4,
    aloneGap: 1e-3,
    /** Of the cluster's time left: for a round of exact prices, and for the items alone. */
    timeShare: 0.8,
    aloneTimeShare: 0.25,
    /** And for a round in which no item stalls. */
    deepTimeShare: 0.6,
    /** An item may take this many times its even share. */
    unevenness: 8,
    /** A round checks this often whether it is late, and if so loosens the items' gap by a factor, up to a limit. */
    checks: 24,
    loosening: 3,
    lateGap: 0.03,
    /** Rounds go on while the master's own gap is this share of the cluster's. */
    worthRound: 0.15,
    jobsPerChunk: 24,
    /** Other threads start once a round has taken this long. */
    helpAfterMs: 30,
    /** They start at once for a plant with this many items and periods. */
    helpAtSize: 10_000,
  },

  /** With `manySetups`, or past its share of the time left, a dive fixes all of an item's setups at once. It is made again
   * once the master's objective has fallen by a share of its distance from the best plan. */
  dive: { share: 0.3, rounds: 2, itemsPerRow: 3, manySetups: 2000, timeShare: 0.3, worthAgain: 0.25 },

  neighbourhoods: {
    /** Setups set free, at first and within these limits. The number grows when a search ends before its nodes do. */
    firstSize: 50,
    leastSize: 24,
    mostSize: 600,
    growth: 1.04,
    nodes: 40,
    nodesAfterFind: 8,
    /** Those setups lie within this many periods. */
    longestWindow: 12,
    /** Lots move within a margin of them; or anywhere, if that is past a share of the horizon, and in a share of the moves. */
    span: { leastMargin: 2, mostMargin: 6, mostShare: 0.8, wholeShare: 0.03 },
    /** The items whose lots may move. */
    mostItems: 24,
    mostRows: 160,
    rounds: 6,
    /** While no better plan comes, the first of each so many moves take only cheaper plans, and the rest stray. */
    strayMoves: 120,
    calmMoves: 25,
    /** How much dearer a plan may be as the straying starts, as a share of the gap, up to a wide one, over the root of the item count. */
    leastHeat: 0.3,
    mostHeat: 1.6,
    polishRounds: 3,
  },

  /** The factors on a row's penalty: after a move that leaves it or another row overloaded, and after one that fits. A small
   * plant with a wide gap has few plans that fit, so its penalties may fall to a share of the usual to let the search cross. */
  breakout: { overloaded: 1.3, beside: 1.03, fitting: 0.98, leastShare: 0.2 },

  tree: {
    /** Past this many setups, a tree cannot lift the bound. */
    mostSetups: { exact: 2500, other: 240 },
    mostNodes: 400_000,
    /** Its work in a turn beside that of the neighbourhoods, which is less while the gap is too wide to close. */
    workShare: 1,
    wideGap: 0.02,
    wideWorkShare: 0.25,
    /** A branch is tried out until its gains have been seen this often, and at most this many at a node. */
    reliability: 2,
    mostTrials: 8,
    /** A node is pruned at this share of the gap tolerance. */
    cutoffShare: 0.9,
  },

  /** Spare threads search a cluster of up to this many items on their own, and report this long before the deadline. */
  explorers: { mostItems: 100, afterMs: 300, earlyMs: 60 },

  /** The share of the time that is kept for planning on the first routes alone, to tell what the others saved. */
  firstRoutesTimeShare: 0.12,

  /** A turn of the search, and when a run with no time limit stops as `stalled`. */
  turnWork: { perSetupSquared: 2000, least: 2e5, most: 3e7 },
  stalling: { turns: 60, leastWork: 5e8, overloadTurns: 5, closing: 0.03 },
};

export type Tuning = typeof DEFAULT_TUNING;

/** What the steps of the search count for. Work stands in for time, so that every run takes the same course. */
export const WORK = {
  plannerPeriod: 400,
  exactPeriod: 20_000,
  dpCall: 400,
  dpState: 4,
  tableLevel: 150,
  envelope: 50,
  column: 600,
  scannedColumn: 25,
  pivotRow: 30,
  stepRow: 6,
  node: 4000,
  crossingValue: 10,
} as const;
