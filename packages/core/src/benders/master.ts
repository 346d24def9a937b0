import type { Finding } from './adversary.js';
import type { PlanModel } from './plan-model.js';

/** The scenarios that a plan model guards against: at first the forecast alone. */
export interface Master {
  /** Adds the rows for what the adversary found. Returns false where it had them all. */
  add(finding: Finding): boolean;
}

export type OpenMaster = (model: PlanModel) => Master;
