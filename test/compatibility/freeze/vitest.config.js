// `npm run freeze`. Its steps need the tests' servers and browser, so Vitest runs them.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/compatibility/freeze/*.freeze.ts'],
    globalSetup: 'test/support/databases/global-postgres.ts',
    testTimeout: 300_000,
    maxWorkers: 1,
  },
});
