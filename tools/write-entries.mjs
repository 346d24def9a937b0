// An install from git brings only the root package, with the others bundled inside it. This gives each of their entries
// a name there: `lotwise/io/write` is `@lotwise/io/write`. Re-exports keep it to one copy of each class.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';

rmSync('dist', { recursive: true, force: true });
for (const name of ['core', 'forecast', 'io', 'planning', 'server', 'web']) {
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
  for (const subpath of Object.keys(exports).filter((key) => !/\.\w+$|internal/.test(key))) {
    const entry = posix.join(name, subpath);
    mkdirSync(dirname(`dist/${entry}`), { recursive: true });
    for (const ending of ['js', 'd.ts'])
      writeFileSync(`dist/${entry}.${ending}`, `export * from '@lotwise/${entry}';\n`);
  }
}
copyFileSync('packages/core/dist/instance.schema.json', 'dist/instance.schema.json');
