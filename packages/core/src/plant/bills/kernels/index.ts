import type { BillKernels } from '../../../engine/bills.js';
import type { Engine } from '../../../engine/engine.js';
import { priceBill } from './ascent.js';
import { replanBill } from './replan.js';
import { annealSetups } from './setup-search.js';

/** The engine's own kernels, or else those in TypeScript. */
export const kernelsOf = (engine: Engine): BillKernels => ({
  replanBill: engine.replanBill ?? replanBill,
  priceBill: engine.priceBill ?? priceBill,
  annealSetups: engine.annealSetups ?? annealSetups,
});
