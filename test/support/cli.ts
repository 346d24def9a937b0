// Runs the built command line, as a user would.
import { type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio, spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './needs.js';

export const bin = join(root, 'packages/cli/bin/lotwise.js');

interface Exit {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions extends SpawnOptionsWithoutStdio {
  input?: string | Uint8Array;
}

export function exitOf(child: ChildProcessWithoutNullStreams): Promise<Exit> {
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
    });
  }
  // A program that refuses its call never reads its input.
  child.stdin.on('error', () => {});
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
}

export function run(program: string, args: string[], { input, ...options }: RunOptions = {}): Promise<Exit> {
  const child = spawn(program, args, { cwd: root, ...options });
  const exit = exitOf(child);
  child.stdin.end(input);
  return exit;
}

export function lotwise(args: string[], options?: RunOptions): Promise<Exit> {
  return run(process.execPath, [bin, ...args], options);
}

export function parseLines<Line>(text: string): Line[] {
  return text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export function toLines(values: unknown[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

/** An empty folder outside the checkout, removed when the test ends. */
export function scratchFolder(whenDone: (remove: () => void) => void = onTestFinished): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lotwise-')));
  whenDone(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
