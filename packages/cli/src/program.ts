import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };

interface CommandEntry {
  name: string;
  summary: string;
  /** `define` adds the arguments, the flags and the action. An action refuses by throwing a `UsageError`. */
  load(): Promise<{ define(command: Command): void }>;
}

const COMMANDS: CommandEntry[] = [
  { name: 'solve', summary: 'plan every item of a file', load: () => import('./commands/solve.js') },
  { name: 'inspect', summary: 'show how the files are understood', load: () => import('./commands/inspect.js') },
  { name: 'evaluate', summary: 'find the worst case of your own plan', load: () => import('./commands/evaluate.js') },
  { name: 'sweep', summary: 'compare budgets: the price of protection', load: () => import('./commands/sweep.js') },
  { name: 'forecast', summary: 'forecast past sales, with a band', load: () => import('./commands/forecast.js') },
  { name: 'backtest', summary: 'replay past sales under each policy', load: () => import('./commands/backtest.js') },
  { name: 'convert', summary: "print a file's instances as JSON lines", load: () => import('./commands/convert.js') },
  { name: 'template', summary: 'write a workbook or CSV to fill in', load: () => import('./commands/template.js') },
  { name: 'serve', summary: 'run the HTTP service and the web app', load: () => import('./commands/serve.js') },
  { name: 'worker', summary: 'solve jobs from a shared queue', load: () => import('./commands/worker.js') },
  { name: 'bench', summary: 'measure the kernels and the methods', load: () => import('./commands/bench.js') },
];

/** Only the command that `args` names is loaded, so none pays for another's dependencies. */
export async function createProgram(args: string[]): Promise<Command> {
  const program = new Command('lotwise')
    .description('When to produce and how much, when the forecast will be wrong.')
    .version(manifest.version)
    .exitOverride();
  const called = args.find((arg) => COMMANDS.some(({ name }) => name === arg));
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary);
    if (name === called) (await load()).define(command);
  }
  return program;
}
