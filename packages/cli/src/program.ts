import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };

interface CommandEntry {
  name: string;
  summary: string;
  /** `define` adds the arguments, the flags and the action. An action refuses by throwing a `UsageError`. */
  load(): Promise<{ define(command: Command): void }>;
}

const COMMANDS: CommandEntry[] = [
  // { name: 'serve', summary: 'run the HTTP service and the web app', load: () => import('./commands/serve.js') },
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
