import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Instance, type Settings, solve } from '@lotwise/core';
import { mean, paperLookAlike, withPaperBudget } from '@lotwise/core/bench';
import { type Command, Option } from 'commander';
import { fileError } from '../file-error.js';
import { amount, listOf, share, wholeNumber } from '../flags/parsers.js';
import { table } from '../terminal/table.js';
import { UsageError } from '../usage-error.js';
import { instancesIn } from './instances.js';
import { figure, JSON_FLAG, printRows } from './rows.js';

interface Flags extends Pick<Settings, 'subgraph' | 'timeLimit'> {
  data?: string;
  count?: number;
  budgets?: number[];
  taus?: number[];
  seed?: number;
  json?: boolean;
}

interface Row {
  method: Settings['method'];
  tau: number | null;
  budget: number;
  instances: number;
  proved: number;
  /** Means over the instances. */
  iterations: number;
  seconds: number;
}

function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /\.(dzn|psp)$/i.test(name));
    const papers = names.filter((name) => name.startsWith('ps-'));
    return (papers.length > 0 ? papers : names).sort().map((name) => join(folder, name));
  } catch (error) {
    throw fileError('read', folder, error);
  }
}

async function instancesOf({ data, count = 2, seed = 1 }: Flags): Promise<Instance[]> {
  if (data === undefined) return Array.from({ length: count }, (_, index) => paperLookAlike(200, seed + index));
  const files = filesIn(data).slice(0, count);
  if (files.length === 0) throw new UsageError(`${data} holds no .dzn or .psp file`);
  // Each instance has draws of its own, as in the paper.
  return (await Promise.all(files.map((file, index) => instancesIn([file], { seed: seed + index })))).flat();
}

async function* measure(instances: Instance[], flags: Flags): AsyncGenerator<Row> {
  const { budgets = [1, 3, 5], taus = [0, 0.6, 1], timeLimit = 15, subgraph } = flags;
  await solve(withPaperBudget(instances[0], 1), { method: 'ba', timeLimit: 1 });
  const contenders: Settings[] = [
    { method: 'ba' },
    ...taus.map((tau): Settings => ({ method: 'bae', tau, subgraph })),
    { method: 'auto' },
  ];
  for (const contender of contenders) {
    for (const budget of budgets) {
      const results = [];
      for (const instance of instances)
        results.push(await solve(withPaperBudget(instance, budget), { ...contender, timeLimit }));
      yield {
        method: contender.method,
        tau: contender.tau ?? null,
        budget,
        instances: results.length,
        proved: results.filter(({ status }) => status === 'optimal').length,
        iterations: mean(results.map(({ iterations }) => iterations)),
        seconds: mean(results.map(({ timeMs }) => timeMs / 1000)),
      };
    }
  }
}

function show(rows: Row[]): string {
  const nameOf = ({ method, tau }: Row): string => `${method}${tau === null ? '' : `, τ = ${tau}`}`;
  const cellOf = (row: Row): string =>
    `${figure(row.seconds)} s (${figure(row.iterations)})${row.proved < row.instances ? '*' : ''}`;
  const budgets = [...new Set(rows.map(({ budget }) => `Γ = ${budget}`))];
  const lines = [...new Set(rows.map(nameOf))].map((name) => [
    name,
    ...rows.filter((row) => nameOf(row) === name).map(cellOf),
  ]);
  const grid = table([{ heading: 'Method', align: 'left' }, ...budgets.map((heading) => ({ heading }))], lines);
  return `${grid}\n\nMean seconds (and iterations) of ${rows[0].instances} instances. * Some ran out of time.`;
}

export function definePaper(command: Command): void {
  command
    .description("the paper's table of iterations and seconds by τ and Γ, with ba and auto beside it")
    .option('--data <folder>', 'CSPLib files (default: generated look-alikes)')
    .option('--count <n>', 'how many instances (default: 2)', wholeNumber(1, 1000))
    .option('--budgets <list>', 'the values of Γ (default: 1,3,5)', listOf(wholeNumber(0, 1000)))
    .option('--taus <list>', 'the values of τ (default: 0,0.6,1)', listOf(share))
    .addOption(new Option('--subgraph <kind>', 'the arcs that bae keeps (default: tight)').choices(['tight', 'all']))
    .option('--time-limit <seconds>', 'for each solve (default: 15)', amount)
    .option('--seed <n>', "of the first instance's draws (default: 1)", wholeNumber(0, 2 ** 31))
    .option(...JSON_FLAG)
    .action(async (flags: Flags) => printRows(measure(await instancesOf(flags), flags), flags.json, show));
}
