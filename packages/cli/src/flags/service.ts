// The flags that `serve` and `worker` share.
import { Option } from 'commander';
import { amount } from './parsers.js';

export function redisOption(description: string): Option {
  return new Option('--redis <url>', description).env('LOTWISE_REDIS');
}

export function drainOption(): Option {
  return new Option('--drain <seconds>', 'time for the work in hand after SIGTERM (default: 20)').argParser(amount);
}
