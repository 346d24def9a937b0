import type { BacktestOptions, ForecastOptions, PolicyName } from '@lotwise/forecast';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../usage-error.js';
import { amountOrPercentage, wholeNumber } from './parsers.js';

/** Written out, so that no command loads the forecaster for its flags. */
const POLICIES = Object.keys({
  robust: true,
  'expected-cost': true,
  'safety-stock': true,
  'reorder-point': true,
  forecast: true,
  dynamic: true,
} satisfies Record<PolicyName, true>);

export interface HistoryFlags extends Omit<ForecastOptions, 'past'> {
  history?: boolean;
  past?: string;
  pastSheet?: string;
}

const periods = (least: number) => wholeNumber(least, 10_000);

function rate(text: string): number {
  const value = amountOrPercentage(text);
  const share = typeof value === 'number' ? value : Number((Number.parseFloat(value) / 100).toPrecision(12));
  if (share > 0 && share < 1) return share;
  throw new InvalidArgumentError('Expected a percentage above 0% and below 100%, such as 95%.');
}

const replayOptions = (): Option[] => [
  new Option('--horizon <periods>', 'how far to plan').argParser(periods(1)),
  new Option('--season <periods>', "a season's length; 0 for none (default: what the labels say)").argParser(
    periods(0),
  ),
  new Option('--service-level <percent>', 'the fill rate to reach, in place of a backorder cost')
    .argParser(rate)
    .conflicts('backorder'),
  new Option('--coverage <percent>', 'widen the band until demand stays inside it this often').argParser(rate),
  new Option('--policy <name>', 'plans in solve, and must reach the service level (default: robust)').choices(POLICIES),
  new Option('--replan <periods>', 'the periods between revisions of the plan (default: 1)').argParser(periods(1)),
];

const fitOptions = (): Option[] => [
  ...replayOptions(),
  new Option(
    '--last-period <state>',
    'an open one is not over, and is left out (default: told from the sales)',
  ).choices(['open', 'closed']),
  new Option('--past <file>', 'past sales, beside a file that is your own forecast: only the band is fitted'),
  new Option('--past-sheet <name>', 'the sheet of --past that holds the sales'),
];

function add(command: Command, options: Option[]): void {
  command.optionsGroup('Sales history:');
  for (const option of options) command.addOption(option);
}

/** For a command that may be given a history. */
export function addHistoryFlags(command: Command): void {
  add(command, [
    new Option('--history', 'the file is past sales: forecast them, and fit the band').conflicts('past'),
    ...fitOptions(),
  ]);
}

export const addForecastFlags = (command: Command): void => add(command, fitOptions());

export function addBacktestFlags(command: Command): void {
  const from = new Option('--from <periods>', 'the periods of warm-up (default: half)').argParser(periods(1));
  add(command, [...replayOptions(), from]);
}

export function horizonOf({ horizon }: HistoryFlags): number {
  if (horizon === undefined) throw new UsageError('add --horizon N: how many periods to plan after the history');
  return horizon;
}

export function replayOptionsOf({
  season,
  serviceLevel,
  coverage,
  policy,
  replan,
}: HistoryFlags): Omit<BacktestOptions, 'horizon'> {
  return { season, serviceLevel, coverage, policy, replan };
}

/** Whether the flags ask for a fit. Refuses one that would do nothing. */
export function wantsFit(flags: HistoryFlags): boolean {
  if (flags.pastSheet !== undefined && flags.past === undefined) throw new UsageError('--past-sheet needs --past FILE');
  if (flags.past !== undefined) return true;
  if (flags.history) return horizonOf(flags) > 0;
  const idle = fitOptions().find((option) => flags[option.attributeName() as keyof HistoryFlags] !== undefined);
  if (!idle) return false;
  throw new UsageError(`${idle.long} needs past sales: add --history if the file holds them, or else --past FILE`);
}
