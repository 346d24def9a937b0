import type { PlanResult } from '@lotwise/core';
import { type Outcome, planOf } from '@lotwise/io/write';
import { counted, duration, money, percent } from '../terminal/numbers.js';
import { green, yellow } from '../terminal/style.js';
import { ItemTable } from './item-table.js';
import { ENGINE_NAMES, failureLine, STOP_REASONS, warningLines } from './notes.js';
import { costTable, headline, periodTable } from './plan-tables.js';
import type { View } from './view.js';
import { worstCaseInWords } from './worst-case.js';

/** A gap up to the default tolerance goes without saying. */
const USUAL_GAP = 1e-4;

function proof({ status, stopReason, gap, lowerBound, method, iterations, engine, timeMs }: PlanResult): string {
  const by = method === 'auto' ? '' : ` by ${method} in ${counted(iterations, 'iteration')}`;
  const effort = `(${duration(timeMs)}, ${ENGINE_NAMES[engine]} engine)`;
  if (status === 'optimal') {
    return `${green('Proved optimal')}${gap > USUAL_GAP ? ` to within ${percent(gap)}` : ''}${by} ${effort}.`;
  }
  return [
    `${yellow(`Feasible, with a gap of ${percent(gap)}`)}: no plan can guarantee less than ${money(lowerBound)}.`,
    `The search${by} stopped because ${STOP_REASONS[stopReason]} ${effort}.`,
  ].join('\n');
}

function detail({ instance, result }: Outcome): string[] {
  if (result && 'message' in result) return [failureLine(result)];
  if (!instance || !result) return [];
  return [
    periodTable(instance, result),
    costTable(result),
    worstCaseInWords(instance, result),
    `${headline(result)}\n${proof(result)}`,
    warningLines(result.warnings),
  ];
}

export function planView(): View {
  const overview = new ItemTable(['Guaranteed cost', 'If the forecast holds'], ({ result }) => {
    const plan = planOf(result);
    return [plan?.objective, plan?.nominal.cost];
  });
  return { detail, overview };
}
