import { fileURLToPath } from 'node:url';
import { type ServerOptions, startServer } from '@lotwise/server/service';
import { siteUrl } from '@lotwise/web';
import type { Command } from 'commander';
import { amount, wholeNumber } from '../flags/parsers.js';
import { drainOption, redisOption } from '../flags/service.js';
import { jobsOption } from '../flags/solver.js';
import { runService } from '../run-service.js';
import { tell } from '../terminal/messages.js';
import { UsageError } from '../usage-error.js';

function explained(error: NodeJS.ErrnoException & { port?: number }): never {
  throw error.code === 'EADDRINUSE'
    ? new UsageError(`port ${error.port} is in use; choose another with --port`)
    : error;
}

function run(flags: ServerOptions): Promise<void> {
  if (!flags.worker && flags.redis === undefined) throw new UsageError('--no-worker needs --redis');
  const token = process.env.LOTWISE_TOKEN || undefined;
  return runService(async (log) => {
    const server = await startServer({ ...flags, token, log, site: fileURLToPath(siteUrl) }).catch(explained);
    if (process.stderr.isTTY) tell(`\nOpen ${server.url} in a browser. Ctrl-C stops the server.\n`);
    return server;
  });
}

export function define(command: Command): void {
  command
    .description('Run the HTTP service, with the web app at /. The log goes to standard output, as JSON lines.')
    .option('--port <n>', '0 picks a free one (default: 8080)', wholeNumber(0, 65_535))
    .option('--host <address>', 'any but loopback needs a token in LOTWISE_TOKEN (default: 127.0.0.1)')
    .addOption(jobsOption())
    .addOption(redisOption('keep jobs in this Redis, shared with workers, instead of in memory'))
    .option('--no-worker', 'with --redis, leave all jobs to the workers')
    .optionsGroup('Limits:')
    .option('--max-time-limit <seconds>', 'the longest that one solve may take (default: 60)', amount)
    .option('--max-requests <n>', 'POST requests in hand, before 429 (default: 256)', wholeNumber(1))
    .option('--body-timeout <seconds>', 'how long an upload may stall, before 408 (default: 10)', amount)
    .option('--max-backlog <n>', 'unsolved items of jobs, before 429 (default: 1000000)', wholeNumber(1))
    .option('--job-ttl <seconds>', 'how long a finished job is kept (default: 3600)', wholeNumber(1))
    .addOption(drainOption())
    .action(run);
}
