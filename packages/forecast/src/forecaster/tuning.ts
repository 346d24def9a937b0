/** The forecaster's constants. `docs/history.md` has the method that they belong to. */
export const TUNING = {
  /** The weight of the latest sale in each of the four levels, and each level's share of the blend before any evidence. */
  smoothing: [0.6, 0.25, 0.1, 0.03],
  smoothingPrior: [0.2, 0.4, 0.3, 0.1],
  /** The same for the three indices: no seasons, the catalogue's, and the item's own. */
  indexPrior: [0, 0.3, 0.7],
  /** How much of its weight a past error keeps each period. */
  errorMemory: 0.95,
  /** Until it has this many errors of its own, an item leans on an assumed one: this share of its level. */
  fewErrors: 4,
  assumedError: 0.5,
  /** The least seasonal index. */
  leastIndex: 0.1,
  /** An item may have seasons of its own after this many seasons of sales. */
  seasonsForOwn: 1.5,
  /** Where too few items can vouch for them, seasons must stand out from noise by this many standard deviations. */
  significance: 2,
  /** An item that sells in under this share of periods is intermittent. */
  intermittentShare: 0.75,
  /** A run of zeros at either end of a history is no demand at all if chance would give it less often than this. */
  unlikelyRun: 0.001,
  /** An item has ended after this many unlikely zeros. */
  zerosToEnd: 6,
  /** A huge order is this many times the next largest sale, and this many deviations above the others. */
  hugeRatio: 2.5,
  hugeDeviations: 8,
  /** With fewer items than this, the catalogue does not correct their forecasts. */
  itemsToCorrect: 20,
  /** The periods ahead for which the correction and the growth of errors are learnt. */
  learntPeriods: 13,
} as const;
