import base from '../../../vitest.config.js';

export default {
  ...base,
  test: { include: ['test/server/faults/{run,upgrade}.ts'], testTimeout: 0, hookTimeout: 120_000 },
};
