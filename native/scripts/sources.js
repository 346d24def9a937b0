// What the builds for other targets share: the list of sources, their digest, and compiling them on every core.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

/**
 * The headers and sources under src, named alike on every system.
 * @param {RegExp} excluded
 */
export function sourceFiles(excluded) {
  return readdirSync('src', { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.(h|cpp)$/.test(file) && !excluded.test(file))
    .sort();
}

/**
 * The same whichever line endings git checked the files out with.
 * @param {string[]} files
 * @param {string[]} settings whatever else decides the result
 */
export function digestOf(files, settings) {
  const hash = createHash('sha256').update(JSON.stringify([settings, files]));
  for (const file of files) hash.update(readFileSync(`src/${file}`, 'utf8').replaceAll('\r\n', '\n'));
  return hash.digest('hex');
}

/**
 * Empties `folder`, and compiles and links the sources among `files` to `output`.
 * @param {string[]} files
 * @param {{ command: string, flags: string[], compile: string[], link: string[], folder: string, output: string }} recipe
 */
export async function compileAndLink(files, { command, flags, compile, link, folder, output }) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  /** @param {string[]} more */
  const run = (more) => promisify(execFile)(command, [...flags, ...more], { maxBuffer: 2 ** 28 });
  const sources = files.filter((file) => file.endsWith('.cpp'));
  const objects = sources.map((_, at) => `${folder}/${at}.o`);
  const waiting = [...sources.entries()].reverse();
  const compileSome = async () => {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      const [at, source] = next;
      // The binding has no hot loop.
      const level = /^(binding|host)/.test(source) ? '-Os' : '-O3';
      await run([...compile, level, '-c', `src/${source}`, '-o', objects[at]]);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, compileSome));
  await run([...link, ...objects, '-o', output]);
}
