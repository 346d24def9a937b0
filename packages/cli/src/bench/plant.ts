import { MAX_PERIODS, MAX_PLANT_ITEMS, type Plant, solvePlant } from '@lotwise/core';
import { HIGHS_SETTINGS, seasonalBill, seasonalPlant, solvePlantBaseline } from '@lotwise/core/bench';
import { isPlantOutcome } from '@lotwise/io/write';
import type { Command } from 'commander';
import { amount, listOf, oneOf, wholeNumber } from '../flags/parsers.js';
import { readInput } from '../input/read-input.js';
import { UsageError } from '../usage-error.js';
import { ENGINES, type Engine } from './engines.js';
import { figure, JSON_FLAG, percentage, printRows, tableOf } from './rows.js';

type Rival = keyof typeof HIGHS_SETTINGS;

const RIVALS = Object.keys(HIGHS_SETTINGS) as Rival[];
/** Past this many items and periods HiGHS overruns its time limit by minutes, or runs out of memory. */
const LARGEST_MILP = 60_000;

interface Flags {
  items?: number[];
  levels?: number;
  periods?: number;
  seed?: number;
  timeLimit?: number;
  engine?: Engine;
  highs?: (Rival | 'none')[];
  json?: boolean;
}

async function* plantsOf(
  files: string[],
  { items = [10, 100, 1000], levels = 1, periods = 26, seed = 1 }: Flags,
): AsyncGenerator<Plant> {
  for (const count of files.length === 0 ? items : [])
    yield levels > 1 ? seasonalBill(count, levels, periods, seed) : seasonalPlant(count, periods, seed);
  for (const file of files) {
    for await (const entry of (await readInput([file], {})).entries) {
      if (isPlantOutcome(entry)) yield entry.plant;
      else
        throw new UsageError(
          `${file}: ${entry.result?.status === 'error' ? entry.result.message : 'expected plants, got an item that shares no resource'}`,
        );
    }
  }
}

/** Both have one thread and the same time. HiGHS has it anew for each of its settings, and its best plan and bound count. */
async function race(plant: Plant, { timeLimit = 10, engine, highs = RIVALS }: Flags) {
  const [items, periods] = [plant.items.length, plant.items[0].demand.length];
  const ours = await solvePlant(plant, { timeLimit, engine });
  const plan = 'objective' in ours ? ours : undefined;
  const rivals = [];
  for (const settings of RIVALS.filter((rival) => highs.includes(rival) && items * periods <= LARGEST_MILP)) {
    rivals.push({ settings, ...(await solvePlantBaseline(plant, settings, timeLimit, engine)) });
  }
  const best = rivals
    .toSorted((a, b) => (a.objective ?? Number.MAX_VALUE) - (b.objective ?? Number.MAX_VALUE) || a.timeMs - b.timeMs)
    .at(0);
  const milpBound = Math.max(...rivals.map(({ lowerBound }) => lowerBound ?? -Infinity));
  const revenue = plant.items.reduce(
    (sum, { costs, demand }) => sum + (costs?.price ?? 0) * demand.reduce((a, b) => a + b),
    0,
  );
  const over = (value: number | undefined, base: number | undefined, scale = base): number | null =>
    value === undefined || base === undefined || !Number.isFinite(base)
      ? null
      : (value - base) / ((scale as number) + revenue || 1);
  return {
    plant: plant.name ?? `${items} items`,
    items,
    periods,
    timeLimit,
    status: ours.status,
    objective: plan?.objective ?? null,
    gap: plan?.gap ?? null,
    timeMs: ours.timeMs,
    milpSettings: best?.settings ?? null,
    milpObjective: best?.objective ?? null,
    milpExcess: over(best?.objective, plan?.objective),
    milpGap: over(best?.objective, milpBound, best?.objective),
    milpTimeMs: best?.timeMs ?? null,
    mrpObjective: plan?.mrp?.objective ?? null,
    mrpExcess: over(plan?.mrp?.objective, plan?.objective),
    mrpFits: plan?.mrp?.fits ?? null,
  };
}

type Row = Awaited<ReturnType<typeof race>>;

const cost = (objective: number | null): string =>
  objective === null ? 'no plan' : Math.round(objective).toLocaleString('en');

const show = tableOf<Row>(1, {
  Plant: ({ plant }) => plant,
  Items: ({ items }) => String(items),
  Periods: ({ periods }) => String(periods),
  'Worst case': ({ objective, status }) => (status === 'infeasible' ? status : cost(objective)),
  Gap: ({ gap }) => percentage(gap),
  Seconds: ({ timeMs }) => figure(timeMs / 1000),
  MILP: ({ milpSettings, milpObjective }) => (milpSettings ? cost(milpObjective) : 'not run'),
  'Dearer by': ({ milpExcess }) => percentage(milpExcess),
  'Its gap': ({ milpGap }) => percentage(milpGap),
  'Its seconds': ({ milpTimeMs }) => figure(milpTimeMs && milpTimeMs / 1000),
  'MRP dearer by': ({ mrpExcess, mrpFits }) => (mrpFits === false ? 'does not fit' : percentage(mrpExcess)),
});

async function* measure(files: string[], flags: Flags): AsyncGenerator<Row> {
  for await (const plant of plantsOf(files, flags)) yield await race(plant, flags);
}

export function definePlant(command: Command): void {
  command
    .description('plan plants beside one MILP on HiGHS, at equal time and on one thread, and bills beside MRP too')
    .argument('[file...]', 'plants, such as .jsonl files (default: generated plants)')
    .option('--time-limit <seconds>', 'for each plant and contender (default: 10)', amount)
    .option(
      '--items <list>',
      'the sizes of generated plants (default: 10,100,1000)',
      listOf(wholeNumber(1, MAX_PLANT_ITEMS)),
    )
    .option('--levels <n>', 'above 1, they are bills of so many levels (default: 1)', wholeNumber(1, 50))
    .option('--periods <n>', 'their horizon (default: 26)', wholeNumber(1, MAX_PERIODS))
    .option('--seed <n>', 'of the generated plants (default: 1)', wholeNumber(0, 100_000))
    .option('--engine <name>', `${ENGINES.join(', ')} (default: the fastest)`, oneOf(ENGINES))
    .option(
      '--highs <list>',
      `the settings of HiGHS to try, or none (default: ${RIVALS})`,
      listOf(oneOf([...RIVALS, 'none' as const])),
    )
    .option(...JSON_FLAG)
    .action((files: string[], flags: Flags) => printRows(measure(files, flags), flags.json, show));
}
