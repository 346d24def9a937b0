import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PlanResult } from '@lotwise/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bin, exitOf, parseLines, run, scratchFolder, toLines } from '../support/cli.js';
import { certain, hard } from '../support/instances.js';
import { onPath } from '../support/needs.js';

function start(args: string[], cwd?: string) {
  const child = spawn(process.execPath, [bin, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, exit: exitOf(child), firstOutput: once(child.stdout, 'data') };
}

describe('pipes', () => {
  it('answers an item while the input is still open', async () => {
    const { child, exit, firstOutput } = start(['solve', '-', '--json']);
    child.stdin.write(toLines([certain, certain]));
    await firstOutput;
    child.stdin.end(toLines([certain]));
    const { status, stdout } = await exit;
    expect([status, parseLines(stdout).length]).toEqual([0, 3]);
  });

  it('ends quietly when its reader leaves, though the input never ends', async () => {
    const { child, exit, firstOutput } = start(['solve', '-', '--json']);
    child.stdin.write(toLines([certain, certain]));
    await firstOutput;
    child.stdout.destroy();
    child.stdin.write(toLines([certain, certain]));
    expect(await exit).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('signals', () => {
  async function interrupt(signal: NodeJS.Signals, jobs: string) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'items.jsonl'), toLines([certain, hard('a'), hard('b'), hard('c')]));
    writeFileSync(join(cwd, 'plan.jsonl'), 'the old plan');
    const flags = `--json --out plan.jsonl --time-limit 600 --jobs ${jobs}`.split(' ');
    const { child, exit, firstOutput } = start(['solve', 'items.jsonl', ...flags], cwd);
    await firstOutput;
    child.kill(signal);
    return { ...(await exit), written: readFileSync(join(cwd, 'plan.jsonl'), 'utf8'), files: readdirSync(cwd).sort() };
  }

  it.each(['1', '2'])('Ctrl-C with --jobs %s still writes the best plans so far', async (jobs) => {
    const { status, written, files } = await interrupt('SIGINT', jobs);
    const results = parseLines<PlanResult>(written);
    expect(results.map(({ stopReason }) => stopReason)).toEqual(['gap', 'cancelled', 'cancelled', 'cancelled']);
    expect(results.map(({ production }) => production.length)).toEqual([3, 104, 104, 104]);
    expect([status, files]).toEqual([0, ['items.jsonl', 'plan.jsonl']]);
  });

  it('leaves the old file as it was when killed', async () => {
    expect((await interrupt('SIGKILL', '1')).written).toBe('the old plan');
  });

  it('leaves the old file, and no draft, when its terminal hangs up', async () => {
    expect(await interrupt('SIGHUP', '1')).toMatchObject({
      written: 'the old plan',
      files: ['items.jsonl', 'plan.jsonl'],
    });
  });

  it('Ctrl-C ends a run whose input is still open', async () => {
    const { child, exit, firstOutput } = start(['solve', '-', '--json']);
    child.stdin.write(toLines([certain, certain]));
    await firstOutput;
    child.kill('SIGINT');
    expect(await exit).toMatchObject({ status: 1, stderr: expect.stringContaining('only the first 2 items') });
  });
});

describe.skipIf(process.platform !== 'linux' || !onPath('script'))('on a terminal', () => {
  async function screenOf(items: unknown[], seconds: number): Promise<string> {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'items.jsonl'), toLines(items));
    const command = `"$NODE" "$BIN" solve items.jsonl --jobs 1 --time-limit ${seconds}`;
    const env = { ...process.env, NODE: process.execPath, BIN: bin, TERM: 'xterm', SHELL: '/bin/sh' };
    return (await run('script', ['-qec', command, '/dev/null'], { cwd, env })).stdout;
  }

  it('shows the gap while one item is solved', async () => {
    expect(await screenOf([hard('a')], 1.5)).toMatch(/best plan [\d,.]+, gap [\d.]+%/);
  });

  it('shows a bar and the time left for many', async () => {
    expect(
      await screenOf(
        [...'abcd'].map((name) => hard(name)),
        0.3,
      ),
    ).toMatch(/█+░+ +\d of 4 items, about \d+ s left/);
  });
});
