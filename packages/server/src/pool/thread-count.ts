import { availableParallelism } from 'node:os';
import { InputError } from '@lotwise/core';
import { cpuLimit } from './cpu-limit.js';

const MAX_THREADS = 1024;

export function threadCount(jobs: number = Math.min(availableParallelism(), cpuLimit())): number {
  if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_THREADS) return jobs;
  throw new InputError({ field: 'jobs', message: `expected a whole number from 1 to ${MAX_THREADS}, got ${jobs}` });
}
