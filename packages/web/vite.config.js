import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Two builds of one version may solve differently, so the name has a hash of the solvers' source too. */
function release() {
  const hash = createHash('sha256');
  for (const folder of ['../core/src', '../forecast/src', '../../native/src'].map(here)) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.test)\.(ts|h|cpp)$/.test(name));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return `lotwise ${JSON.parse(readFileSync(here('package.json'), 'utf8')).version} (${hash.digest('hex').slice(0, 7)})`;
}

/** The page fetches the parts on this list in advance, so that it outlives its server. */
const listOfParts = {
  name: 'list-of-parts',
  writeBundle({ dir }) {
    const paths = readdirSync(join(dir, 'assets')).map((name) => `assets/${name}`);
    writeFileSync(join(dir, 'parts.json'), JSON.stringify(paths));
  },
};

export default defineConfig({
  base: './',
  logLevel: 'error',
  define: { 'import.meta.env.LOTWISE_RELEASE': JSON.stringify(release()) },
  assetsInclude: ['**/*.xlsx'],
  plugins: [listOfParts],
  build: { outDir: 'dist/site', target: 'es2023', license: { fileName: 'THIRD-PARTY-LICENSES.txt' } },
  worker: { format: 'es' },
});
