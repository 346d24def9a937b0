import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const conditions = ['@lotwise/source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{packages,native,test,tools}/**/*.test.ts'],
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
