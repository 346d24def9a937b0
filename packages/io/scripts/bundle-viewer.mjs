// Bundles the report's script and styles as two strings, which `writeReport` imports as #viewer.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeLicenceNotices } from '../../../tools/licence-notices.mjs';

const { outputFiles, metafile } = await build({
  entryPoints: ['src/report/viewer.tsx', 'src/report/report.css'],
  outdir: 'build',
  bundle: true,
  minify: true,
  target: 'es2023',
  metafile: true,
  write: false,
});
const [code, styles] = ['.js', '.css'].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text);

// Every report is a copy of the libraries in it, so it carries their licences.
mkdirSync('build', { recursive: true });
const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) =>
  Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
);
writeLicenceNotices('build', bundled);
const script = `${code}/*\n${readFileSync('build/THIRD-PARTY-LICENSES.txt', 'utf8')}*/`;

const declarations = Object.entries({ script, styles }).map(
  ([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`,
);
writeFileSync('build/viewer.js', declarations.join(''));
