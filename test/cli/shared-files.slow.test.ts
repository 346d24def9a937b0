// Tables as planners and their systems save them, each with its right answer.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin, lotwise, parseLines, run } from '../support/cli.js';
import { needs, onPath, shared } from '../support/needs.js';

interface Case {
  file: string;
  flags: string[];
  items?: { name?: string; demand?: number[]; objective?: number; error?: string }[];
  refusal?: string[];
}

const files = join(shared, 'files');
const casesIn = (folder: string): Case[] => JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
const folders = needs.shared ? readdirSync(files).filter((name) => existsSync(join(files, name, 'expected.json'))) : [];

describe.skipIf(!needs.shared || !onPath('python3'))('the shared files', () => {
  it('hold folders of exports', () => {
    expect(folders).toContain('exports');
  });

  it.for(needs.shared ? casesIn(files) : [])('$file is planned or refused as expected (%#)', async (expected) => {
    const args = [join(files, expected.file), ...expected.flags];
    const { status, stdout, stderr } = await lotwise(['solve', ...args, '--json', '--jobs', '1']);
    if (!expected.items) {
      expect([status, stdout]).toEqual([2, '']);
      for (const word of expected.refusal ?? []) expect(stderr.toLowerCase()).toContain(word.toLowerCase());
      return;
    }
    const results = parseLines<{ worstCase?: { demand: number[] } }>(stdout);
    expect(results, stderr).toMatchObject(
      expected.items.map(({ name, demand, objective = 0, error }) => ({
        ...(name && { name }),
        ...(error
          ? { status: 'error', message: expect.stringContaining(error) }
          : {
              objective: expect.closeTo(objective),
              worstCase: { demand: demand?.map((each) => expect.closeTo(each)) },
            }),
      })),
    );
  });

  it.for(folders)('in %s are all read right', { timeout: 600_000 }, async (name) => {
    const checker = join(shared, 'tools/check-exports');
    const { stdout, stderr } = await run('python3', [checker, join(files, name), '--', process.execPath, bin]);
    const { length } = casesIn(join(files, name));
    expect(stdout, stderr).toBe(`${length} of ${length} right\n`);
  });
});
