import { Option } from 'commander';
import { wholeNumber } from './parsers.js';

export function jobsOption(): Option {
  return new Option('--jobs <n>', 'items solved at once (default: one per core)').argParser(wholeNumber(1, 1024));
}
