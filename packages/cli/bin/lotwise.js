#!/usr/bin/env node
import { existsSync } from 'node:fs';

if (existsSync(new URL('../dist/main.js', import.meta.url))) {
  const { main } = await import('../dist/main.js');
  await main(process.argv.slice(2));
} else if (existsSync(new URL('../src', import.meta.url))) {
  console.error('error: lotwise is not built yet. Run "npm start" in the repository, which installs and builds it.');
  process.exitCode = 2;
} else {
  console.error(
    'error: lotwise was installed from git without its scripts, and one of those builds it.\n' +
      'Uninstall it, and install it again with --ignore-scripts=false. Where scripts may not run, install the tarballs ' +
      'of a release, which need none: "npm run release" in a clone makes them.',
  );
  process.exitCode = 2;
}
