import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['spec/**/*.spec.ts'],
    exclude: ['spec/slow/**'],
    globalSetup: ['spec/support/scratch-root.ts'],
    setupFiles: ['spec/support/setup.ts'],
    // A guard against hangs only: no spec asserts a speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
    isolate: false,
  },
});
