import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { cpuLimit } from './cpu-limit.js';

const VERSION_1 = '5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n0::/';

it.each([
  ['a pod with 2 CPUs', '0::/', { 'cpu.max': '200000 100000\n' }, 2],
  ['a fraction of a CPU', '0::/', { 'cpu.max': '25000 100000\n' }, 1],
  ['a limit on a group above', '0::/a/b', { 'a/cpu.max': '250000 100000', 'a/b/cpu.max': 'max 100000' }, 3],
  ['no limit', '0::/', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['version 1', VERSION_1, { 'cpu/cpu.cfs_quota_us': '400000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 4],
  ['version 1 with no limit', VERSION_1, { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '1000' }, Infinity],
  ['a system with no control groups', '', {}, Infinity],
])('reads %s', (_, groups, files, cores) => {
  const root = mkdtempSync(join(tmpdir(), 'lotwise-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const limits = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [['proc/self/cgroup', groups], ...limits]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(cpuLimit(root)).toBe(cores);
});
