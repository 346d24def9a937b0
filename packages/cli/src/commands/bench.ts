import type { Command } from 'commander';
import { defineOracle } from '../bench/oracle.js';

export function define(command: Command): void {
  command.description('Measure the speed of the kernels and the methods on this machine.');
  defineOracle(command.command('oracle'));
}
