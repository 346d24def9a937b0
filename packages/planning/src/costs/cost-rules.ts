import type { Instance } from '@lotwise/core';
import type { Choices, Edit } from '@lotwise/io/project';
import { settingsFor } from '../edits/adjust.js';
import type { CostRule } from './costing.js';

/** What the files say of an item's costs, beyond the item itself. */
export interface CostSource {
  /** The item as it was read. */
  item: Instance;
  isJson: boolean;
  /** From a column. */
  holdingRate?: number;
}

export function costRuleOf(
  { item, isJson, holdingRate: ownRate }: CostSource,
  choices: Choices,
  edit?: Edit,
): CostRule {
  const { holding, holdingRate, unitCost } = settingsFor(item, choices, edit);
  const keepsUnitCost = isJson && typeof unitCost !== 'number';
  if (holdingRate) return { keepsUnitCost, rate: Number.parseFloat(holdingRate) / 100 };
  if (holding === undefined) return { keepsUnitCost, rate: ownRate };
  // A cost that the planner gave one item is all that it costs to hold.
  const isOwn = edit?.settings?.holding !== undefined;
  return { keepsUnitCost, added: isOwn ? undefined : (holding ?? undefined) };
}
