// What a page's own thread needs. None of it loads a reader or the forecaster.

export { type HorizonMove, horizonMove } from '../changes/horizon-move.js';
export { type ChangeKind, type OrderChange, orderChanges } from '../changes/order-changes.js';
export { itemFinder } from '../changes/same-item.js';
export {
  carryOver,
  DATED_PARTS,
  type DatedPart,
  type Outline,
  outlineOf,
  type RemovedEdit,
} from '../edits/carry-over.js';
export { type Contents, type Doubt, factsOf, type Placed, placeFiles, uniquelyNamed } from '../files/place-files.js';
export { plantLots, type RouteLots, totalOverRoutes } from '../run/own-plans.js';
export {
  type Catalogue,
  canRelease,
  type Entry,
  type Given,
  type Links,
  labelsOf,
  plantOf,
  type Refusal,
  type Sharing,
  type Varying,
} from './catalogue.js';
export { fingerprintOf, termsFingerprintOf } from './fingerprint.js';
export { givenIn } from './given.js';
export { budgetPercentOf, SPREAD_KINDS, type Spread, spreadOf } from './shares.js';
