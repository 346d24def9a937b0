import { startWorker, type WorkerOptions } from '@lotwise/server/worker';
import type { Command } from 'commander';
import { drainOption, redisOption } from '../flags/service.js';
import { jobsOption } from '../flags/solver.js';
import { runService } from '../run-service.js';

export function define(command: Command): void {
  command
    .description('Solve the jobs that "lotwise serve --redis" queues. The log goes to standard output, as JSON lines.')
    .addOption(redisOption('the Redis that the servers use').makeOptionMandatory())
    .addOption(jobsOption())
    .addOption(drainOption())
    .action((flags: WorkerOptions) => runService((log) => startWorker({ ...flags, log })));
}
