// What a plant's plan saves over simpler ways of planning it, in words.
import type { Comparison, PlantPlan } from '../plant/result.js';
import { figure } from './words.js';

export interface Saving extends Comparison {
  over: 'mrp' | 'firstRoutes';
  message: string;
}

const WORDS = {
  mrp: { gain: 'Planning all levels together saves', rival: 'level-by-level MRP' },
  firstRoutes: { gain: 'The alternative routes save', rival: "every item's first route alone" },
};

function messageOf(over: Saving['over'], { objective, fits, saving }: Comparison): string {
  const { gain, rival } = WORDS[over];
  const isGain = saving > 1e-9 * Math.abs(objective);
  const amount = isGain
    ? figure(saving) + (objective > 0 ? ` (${figure((100 * saving) / objective)}%)` : '')
    : 'nothing';
  if (fits) return `${gain} ${amount} over ${rival}.`;
  if (over === 'firstRoutes') return `No plan that fits was found on ${rival}, so the alternative routes are needed.`;
  const fault = 'overloads a resource or needs a part too soon';
  return isGain
    ? `${gain} ${amount} over ${rival}, whose plan also cannot be run: it ${fault}.`
    : `The plan of ${rival} cannot be run: it ${fault}. On paper it would cost ${figure(objective)}.`;
}

export function savingsOf(plan: PlantPlan): Saving[] {
  return (['mrp', 'firstRoutes'] as const).flatMap((over) => {
    const comparison = plan[over];
    return comparison ? { ...comparison, over, message: messageOf(over, comparison) } : [];
  });
}
