import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';
import { embeddedWasm } from './tools/embedded-wasm.mjs';

const conditions = ['@lotwise/source', 'node'];
const TESTS = '{packages,native,test,tools}/**/*.test.ts';
/** Installs, other builds and long lists of cases. `npm test` leaves them to `npm run test:slow`. */
const SLOW_TESTS = TESTS.replace('.test.ts', '.slow.test.ts');

export default defineConfig({
  define: embeddedWasm(),
  // The page has a workbook among its examples.
  assetsInclude: ['**/*.xlsx'],
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: [TESTS], exclude: [...configDefaults.exclude, SLOW_TESTS] } },
      { extends: true, test: { name: 'slow', include: [SLOW_TESTS] } },
    ],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    coverage: {
      include: ['packages/{core,forecast,io}/src/**/*.{ts,tsx}'],
      exclude: ['**/testing/**', '**/*.d.ts'],
      reportsDirectory: 'build/coverage',
      reporter: ['text', 'html'],
    },
  },
});
