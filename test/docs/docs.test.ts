import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { lotwise, run, scratchFolder } from '../support/cli.js';
import { root } from '../support/needs.js';
import { type Block, blocksOf, type Example, examplesOf, linksOf, pages, patternOf } from './pages.js';

const LAUNCHER = /^(npx |node packages\/cli\/bin\/)lotwise(\.js)?/;
/** These take minutes, never end, or read files that a user has to fetch. */
const ONLY_FLAGS_CHECKED = /^lotwise (bench|serve|worker)\b|\.\.\/shared/;

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const env = { ...process.env, PATH: join(root, 'node_modules/.bin') + delimiter + process.env.PATH };

function userFolder(): string {
  const folder = scratchFolder();
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

const helps = new Map<string, Promise<string>>();

async function expectKnownFlags(command: string): Promise<void> {
  const [call] = command.split(/ [|#&>]/);
  const [, name] = call.match(/^lotwise (bench \w+|\w+)/) ?? [];
  if (!helps.has(name)) {
    helps.set(
      name,
      lotwise([...name.split(' '), '--help']).then(({ stdout }) => stdout),
    );
  }
  const help = await helps.get(name);
  expect(help, command).toContain(`Usage: lotwise ${name}`);
  for (const [flag] of call.matchAll(/(?<= )--[a-z-]+/g)) expect(help, command).toContain(`${flag} `);
}

async function tryCommand({ command: typed, shown }: Example, cwd: string): Promise<void> {
  const [, script] = typed.match(/^npm (?:run )?(\w+)/) ?? [];
  if (typed.startsWith('npm run ')) expect(manifest.scripts, typed).toHaveProperty(script);
  const command = (script === 'start' ? manifest.scripts.start.split('&& ').at(-1) : typed).replace(
    LAUNCHER,
    'lotwise',
  );
  if (!command.startsWith('lotwise ')) return;
  if (ONLY_FLAGS_CHECKED.test(command)) return expectKnownFlags(command);
  const { status, stdout } = await run('sh', ['-c', `exec 2>&1; ${command}`], { cwd, env });
  expect(stdout, command).toMatch(patternOf(shown));
  expect(status, `${command}\n${stdout}`).toBe(shown[0]?.startsWith('error: ') ? 2 : 0);
}

async function trySnippet({ language, code }: Block, cwd: string): Promise<void> {
  if (!['js', 'ts'].includes(language) || !code.includes("from '@lotwise/")) return;
  writeFileSync(join(cwd, 'snippet.mjs'), transformSync(code, { loader: 'ts' }).code);
  const { status, stderr } = await run(process.execPath, ['snippet.mjs'], { cwd });
  expect(status, `${code}\n${stderr}`).toBe(0);
}

describe.each(pages)('%s', (page) => {
  it('has commands and snippets that work, and links that lead somewhere', async () => {
    expect(linksOf(page).filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
    const cwd = userFolder();
    for (const block of blocksOf(page)) {
      for (const example of examplesOf(block)) await tryCommand(example, cwd);
      await trySnippet(block, cwd);
    }
  });
});

it('docs/cli.md names every flag of the planning commands', async () => {
  const manual = readFileSync(join(root, 'docs/cli.md'), 'utf8');
  const exits = await Promise.all(['solve', 'evaluate', 'sweep', 'convert'].map((name) => lotwise([name, '--help'])));
  const flags = exits.flatMap(({ stdout }) => stdout.match(/--[a-z-]+/g) ?? []);
  expect(flags).toContain('--budgets');
  expect(flags.filter((flag) => !new RegExp(`${flag}[ \`]`).test(manual))).toEqual([]);
});
