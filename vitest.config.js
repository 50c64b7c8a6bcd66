import { defineConfig } from 'vitest/config';
import { skips } from './test/support/skips.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    reporters: ['default', skips],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
