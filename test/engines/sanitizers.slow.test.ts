import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run } from '../support/cli.js';
import { needs, root } from '../support/needs.js';

it.skipIf(!needs.compiler || process.platform !== 'linux')(
  'the kernels pass their tests under the address and undefined-behaviour sanitizers',
  async () => {
    const build = await run(process.execPath, ['native/scripts/build.js', '--sanitize']);
    expect(build.status, build.stderr).toBe(0);
    const libraries = ['libasan.so', 'libstdc++.so'].map((name) =>
      execFileSync('c++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim(),
    );
    const env = {
      ...process.env,
      LD_PRELOAD: libraries.join(' '),
      // Node itself keeps memory to the end.
      ASAN_OPTIONS: 'detect_leaks=0',
      LOTWISE_ADDON: join(root, 'native/build/sanitize/Release/lotwise.node'),
    };
    const files = ['test/engines/parity.test.ts', 'test/engines/arguments.test.ts'];
    const tests = await run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1', ...files], {
      env,
    });
    expect(tests.status, tests.stdout + tests.stderr).toBe(0);
  },
  400_000,
);
