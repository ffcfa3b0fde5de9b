import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.spec.ts', 'test/**/*.spec.ts'],
    globalSetup: 'test/support/build-hook.ts',
    // By default Vitest leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
