// The loader of `highs` imports Node's modules where it runs in Node, and esbuild will not bundle that for a browser.
// So the freshly built @lotwise/core gets a copy without them, which its `browser` field puts in the loader's place.
// The copy fits only this version's WebAssembly file, which is why core pins the version exactly.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const manifest = new URL('../packages/core/package.json', import.meta.url);
const main = pathToFileURL(createRequire(manifest).resolve('highs'));
/** @param {string} path */
const read = (path) => readFileSync(new URL(path, main), 'utf8');

const loader = read('highs.mjs')
  .replace(/\b(import|require)\("node:\w+"\)/g, 'undefined')
  // Vite and webpack resolve this as they would an import, and so still find the file by themselves.
  .replace('new URL("highs.wasm",import.meta.url)', 'new URL("highs/runtime",import.meta.url)');
if (/["']node:/.test(loader) || !loader.includes('highs/runtime')) throw new Error('The loader of highs has changed.');

writeFileSync(new URL('dist/highs-browser.js', manifest), `/*! highs\n${read('../LICENSE')}*/\n${loader}`);
