// Bounds that only their neighbours give away: quantiles such as p10, p50, p90, or "Pump lower" beside "Pump".
import type { Cell } from '../decode/sheet.js';
import { roughValue } from '../lexicon/numbers.js';
import type { Role } from '../lexicon/roles.js';

const QUANTILE = /^(?:(?:p|q|quantile)[ _-]?(\d\d?(?:\.\d)?)|(?:q|quantile)?[ _-]?(0\.\d{1,3})|(\d\d?)%)$/i;
const LOWER = /^(.{1,80})[ _.-](?:lower|low|lo|lb|min)$/i;
const UPPER = /^(.{1,80})[ _.-](?:upper|high|hi|ub|max)$/i;

function levelOf(heading: string): number {
  const [, percent, share, signed] = QUANTILE.exec(heading) ?? [];
  return share ? Math.round(1000 * Number(share)) / 10 : Number(percent ?? signed);
}

/** The widest pair are its bounds, and the median is the forecast unless `hasForecast`. Periods P1, P2… are none. */
export function quantileRoles(headings: string[], hasForecast: boolean): (Role | undefined)[] {
  const levels = headings.map(levelOf);
  const found = levels.filter((level) => level > 0);
  const least = Math.min(...found);
  const isPaired = found.length > 1 && found.length < 20 && found.every((level) => found.includes(100 - level));
  if (!isPaired || least > 40 || !(hasForecast || found.includes(50))) return [];
  return levels.map((level) => {
    if (level === 50 && !hasForecast) return 'demand';
    return level === least ? 'lower' : level === 100 - least ? 'upper' : level > 0 ? 'computed' : undefined;
  });
}

/** A housing may have an upper and a lower half, so the figures must bear the headings out. */
export function namedBounds(headings: string[], cellsOf: (at: number) => Cell[]): (Role | undefined)[] {
  const roles: Role[] = [];
  const figuresOf = (at: number): number[] => cellsOf(at).map(roughValue);
  headings.forEach((heading, lower) => {
    const [, stem] = LOWER.exec(heading) ?? [];
    const middle = stem ? headings.indexOf(stem) : -1;
    const upper = middle < 0 ? -1 : headings.findIndex((other) => UPPER.exec(other)?.[1] === stem);
    if (upper < 0) return;
    const [least, likely, most] = [lower, middle, upper].map(figuresOf);
    const isBetween = likely.every((figure, at) => least[at] <= figure && figure <= most[at]);
    if (isBetween && most.some((figure, at) => figure > least[at])) [roles[lower], roles[upper]] = ['lower', 'upper'];
  });
  return roles;
}
