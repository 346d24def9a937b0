// A project outside the checkout that installs lotwise.
import { spawn } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { PlanResult } from '@lotwise/core';
import { expect, onTestFinished } from 'vitest';
import { exitOf, parseLines, type RunOptions, run, scratchFolder, toLines } from '../support/cli.js';
import { certain, hard } from '../support/instances.js';
import { onPath, root } from '../support/needs.js';

/** Installs build the product, on a machine that other tests keep busy. */
export const INSTALL_TIMEOUT_MS = 600_000;

const env = {
  ...process.env,
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

const NEEDED_BY_GIT = ['sed', 'basename', 'uname'];

/** Options for a machine that has Node, git and a shell, and no compiler of any kind. */
export function withoutCompilers(): RunOptions {
  const folder = scratchFolder();
  symlinkSync(process.execPath, join(folder, 'node'));
  for (const program of ['npm', 'git', 'sh', ...NEEDED_BY_GIT])
    symlinkSync(String(onPath(program)), join(folder, program));
  return { env: { PATH: folder, CXX: '', LOTWISE_WASM_CXX: '' } };
}

/** Returns the standard output of a program that must succeed. */
export async function succeed(program: string, args: string[], options: RunOptions = {}): Promise<string> {
  const { status, stdout, stderr } = await run(program, args, { ...options, env: { ...env, ...options.env } });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** `packages` may hold flags for npm too. */
export async function projectWith(packages: string[], options?: RunOptions): Promise<{ cwd: string; log: string }> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  return { cwd, log: await succeed('npm', ['install', '--foreground-scripts', ...packages], { ...options, cwd }) };
}

/** Compiles `source` strictly against the installed declarations, runs it, and parses the JSON that it prints. */
export async function compileAndRun(cwd: string, source: string): Promise<unknown> {
  writeFileSync(join(cwd, 'main.ts'), source);
  const flags = '--strict --module nodenext --target es2023 main.ts'.split(' ');
  await succeed(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...flags], { cwd });
  return JSON.parse(await succeed(process.execPath, ['main.js'], { cwd }));
}

async function expectWebApp(lotwise: string, cwd: string): Promise<void> {
  const server = spawn(lotwise, ['serve', '--port', '0', '--jobs', '1'], { cwd, env });
  onTestFinished(() => void server.kill('SIGKILL'));
  const address = await new Promise<string>((resolve, reject) => {
    const listen = (text: string): void => {
      const [found] = text.match(/http:\/\/(127\.0\.0\.1|localhost):\d+/) ?? [];
      if (found) resolve(found);
    };
    exitOf(server).then(({ stderr }) => reject(new Error(stderr)), reject);
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
  });
  const page = await (await fetch(address)).text();
  const [, script] = page.match(/<script[^>]* src="([^"]+)"/) ?? [];
  const response = await fetch(new URL(script, address));
  expect([response.status, response.headers.get('content-type')]).toEqual([200, expect.stringMatching(/javascript/)]);
}

export const README_SNIPPET = String(
  /```js\n(import \{ solve \}[^`]*)```/.exec(readFileSync(join(root, 'README.md'), 'utf8'))?.[1],
);

/** Runs the README's snippet, and returns the engine that it used and whether it got orders. */
export async function runReadmeSnippet(cwd: string, library: string, options?: RunOptions): Promise<unknown> {
  const report = `import { describeEngine } from '${library}';
    console.log(JSON.stringify({ engine: (await describeEngine()).name, hasOrders: result.orders.length > 0 }));`;
  writeFileSync(join(cwd, 'readme.js'), README_SNIPPET.replace("'@lotwise/core'", `'${library}'`) + report);
  return JSON.parse(String((await succeed('node', ['readme.js'], { ...options, cwd })).trim().split('\n').at(-1)));
}

/** Tries each part that is a file of its own: the addon, the threads, HiGHS, the report and the web app. */
export async function expectWholeProduct(cwd: string, engine: string): Promise<void> {
  const lotwise = join(cwd, 'node_modules/.bin/lotwise');
  const solve = async (items: unknown[], flags: string): Promise<PlanResult[]> =>
    parseLines(await succeed(lotwise, ['solve', '-', '--json', ...flags.split(' ')], { cwd, input: toLines(items) }));

  const pooled = await solve([hard('a'), hard('b')], '--jobs 2 --time-limit 0.4');
  expect(pooled).toMatchObject(['a', 'b'].map((name) => ({ name, status: 'feasible', engine })));
  expect(await solve([certain], '--method bae --out plan.html')).toMatchObject([{ objective: expect.closeTo(120) }]);
  expect(readFileSync(join(cwd, 'plan.html'), 'utf8')).toContain(certain.name);
  await succeed(lotwise, ['solve', join(root, 'examples/pump.csv'), '--out', 'plan.xlsx'], { cwd });
  await expectWebApp(lotwise, cwd);
}
