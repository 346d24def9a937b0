// Node 20 counts the host's cores, whatever share of them a container may use.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A group and all those above it, since the lowest limit among them holds. A container may see only the top one. */
function lineageOf(group: string): string[] {
  const steps = group.split('/').filter(Boolean);
  return Array.from({ length: steps.length + 1 }, (_, depth) => steps.slice(0, depth).join('/'));
}

/** The cores' worth of time that Linux's control groups allow this process, rounded up. `Infinity` with no limit. */
export function cpuLimit(root = '/'): number {
  const read = (...path: string[]): string => readOrEmpty(posix.join(root, ...path));
  const limits = read('proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (group === undefined) return [];
      // Version 2 names no controllers, and has the quota and the period in one file.
      const files = controllers === '' ? ['cpu.max'] : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'];
      if (controllers !== '' && !controllers.split(',').includes('cpu')) return [];
      return lineageOf(group).map((folder) => {
        const text = files.map((file) => read('sys/fs/cgroup', controllers && 'cpu', folder, file)).join(' ');
        const [quota, period] = text.trim().split(/\s+/).map(Number);
        return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
      });
    });
  return Math.min(...limits);
}
