import { demandScore, isRunningDemand } from '../headings.js';
import { ask } from './columns.js';

/** The one of these lines that its name marks as the demand, if any. Refuses where there are several. */
export function soleDemand<Line extends { name: string }>(
  lines: Line[],
  place: string,
  noun: string,
): Line | undefined {
  const perPeriod = lines.filter(({ name }) => !isRunningDemand(name));
  if (perPeriod.length === 0 && lines.length === 1) return lines[0];
  const scored = perPeriod.map((line) => ({ line, score: demandScore(line.name) }));
  const least = scored.some(({ score }) => score > 1) ? 2 : 1;
  const candidates = scored.filter(({ score }) => score >= least).map(({ line }) => line);
  if (candidates.length <= 1) return candidates[0];
  const names = (scored.some(({ score }) => score === 3) ? candidates : lines).map(({ name }) => name);
  throw ask(place, `several ${noun}s could be the demand`, 'demandColumn', names);
}
