/**
 * The tuning constants of `auto`, but for those in cycles/. None bears on whether a bound is true: they set only where the time goes.
 * Work is in the kernels' steps, which both engines count alike: about a nanosecond each in C++.
 */
export const PARAMS = {
  /** Work comes in rounds that double. */
  rounds: {
    /** What each part gets in the first round, per period, with the periods held within these limits. */
    firstWorkPerPeriod: 40_000,
    shortHorizon: 52,
    longHorizon: 520,
    /** The work between two looks at the clock and the event loop, and what a linear program may add per period. */
    checkpointWork: 4_000_000,
    checkpointWorkPerPeriod: 2_000,
  },

  /** Whether the search is likely to finish, by the Lagrangian bound's gap counted in cycles. */
  outlook: {
    hopefulCycles: 0.2,
    hopelessCycles: 1.2,
    /** It finishes on so few periods, whatever the bound. */
    fewPeriods: 16,
    /** Capacities that add up to less than this many times the demand leave little choice, and mixtures bound well. */
    tightCapacity: 1.5,
    /** The bound by cycles waits some rounds where independent periods lose this little room, or leave this little open. */
    slightNarrowing: 0.1,
    linkedCycles: 0.6,
    roundsBeforeCycles: 2,
    /** It does not wait if this much is open and a few coarse ranges may settle the item. */
    quickerByCycles: 0.25,
  },

  /** What each part gets of a round's work, by the outlook. The game wants a good plan first. */
  shares: {
    hopeful: (round: number) => ({ search: 1, plans: round < 2 ? 0 : 1 / 4, game: round < 3 ? 0 : 1 }),
    doubtful: (round: number) =>
      round === 0 ? { search: 1, plans: 4, game: 0 } : { search: 1 / 2, plans: 1 / 2, game: 1 },
    hopeless: (round: number) =>
      round === 0 ? { search: 0, plans: 6, game: 0 } : { search: 1 / 8, plans: 2 / 3, game: 2 },
    hopefulByCycles: () => ({ search: 3, plans: 0, game: 0 }),
    doubtfulByCycles: (round: number) => ({ search: 1, plans: round === 0 ? 2 : 1 / 2, game: 2 }),
  },

  /** When a run with no time limit stops as `stalled`. */
  stalling: {
    /** After this many times the first round's work or, if the outlook is hopeful, after this work. */
    patience: 24,
    hopefulWork: 1.5e8,
    /** Not while a wide gap closes by this share a round or a grid. What counts as wide grows with the work. */
    wideGap: 0.03,
    closing: 0.1,
  },

  /** How exactly plans are evaluated. */
  evaluation: {
    /** The tolerance of a first look at a plan's worst case. */
    roughTolerance: 3e-3,
    /** An exact worst case can be a subset sum. Until this much work is done a plan is soon replaced, so it can wait. */
    openingWork: 10_000_000,
    /** The share of the gap tolerance that cutting off may use. */
    cutoffShare: 0.98,
  },

  /** The ranges of the budget's multiplier. */
  lagrangian: {
    /** By stage: what a range's width may cost, relative to its loss, and how many ranges there may be. */
    stages: [
      { coarseness: 4, mostRanges: 8 },
      { coarseness: 0.8, mostRanges: 14 },
      { coarseness: 0.4, mostRanges: 24 },
      { coarseness: 0.2, mostRanges: 48 },
      { coarseness: 0.05, mostRanges: 48 },
    ],
    /** A range of whole lots is made linear, not split, where the lattice holds back less of the kinks' way than this. */
    mostHeldShare: 0.5,
    /** Such a range is taken to lose this many times that share of what its width would cost. */
    heldWeight: 2,
    /** A plan whose Lagrangian cost is above this share of the incumbent's waits until its lots are optimised. */
    worthEvaluating: 0.998,
    /** Pieces of stored tables, over all ranges: about 300 MB. */
    mostPieces: 12_000_000,
  },

  /** The mixtures that bound the search. */
  mixtures: {
    most: 8,
    mostPieces: 4_000_000,
    /** The memory for the mixtures of linear programs already solved: 32 MB. */
    mostCachedNumbers: 4_000_000,
  },

  steepRates: {
    /** Rates are lowered until rounding errors take only this share of the gap tolerance. */
    roundingShare: 0.2,
  },

  wholeLots: {
    /** What trying every plan of a choice of setups may take, before the linear program is asked. */
    enumerationWorkPerPeriod: 4_000,
    /** The share of the gap tolerance that it may leave open. */
    gapShare: 0.5,
  },

  /** The cycle game's grids. */
  game: {
    /** Under this gap the game, whose grid loses about as much, has nothing to add. */
    leastGap: 0.006,
    /** Each grid is this much finer than the last, within these limits. */
    refinement: 1.5,
    leastFineness: 0.05,
    mostFineness: 40,
    /** The game keeps a little over two periods' tables, at four bytes an entry: under 250 MB. */
    mostEntries: 25_000_000,
    /** The first grid has about this many entries over all periods, or fewer. */
    firstEntries: 200_000_000,
    /** At fineness 1, a bin is this wide, in units whose holding and backorder costs match a period's whole cost. */
    binWidth: 0.06,
    binsPerPeriod: 60,
    mostBins: 4_000,
    /** Steps of the budget, at fineness 1. */
    stepsPerPeriod: 1.2,
    leastSteps: 48,
    mostSteps: 20_000,
  },

  /** Plans for linked periods, from a dynamic program on a grid of supplies. */
  gridPlans: {
    multipliers: 8,
    /** Supplies a period, for the first look at every multiplier and for the second look near the best. */
    coarsePoints: 40,
    finePoints: 128,
    /** Where the second look goes, in steps between multipliers. */
    fineOffsets: [0, -0.5, 0.5, -0.25, 0.25],
    /** Plans on other grids, for when small changes no longer help. */
    morePlans: 40,
    mostWork: 2e8,
  },

  localSearch: {
    /** How many setups in a row may move together, in each pass. */
    runs: [[1], [2, 3, Infinity], [4, 5, 6, 8, 12]],
  },
} as const;
