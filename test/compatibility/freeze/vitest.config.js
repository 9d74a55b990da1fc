// `npm run freeze`. Its steps need the tests' servers and browser, so Vitest runs them.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/compatibility/freeze/*.freeze.ts'],
    globalSetup: ['postgres', 'mongodb'].map((name) => `test/support/databases/global-${name}.ts`),
    testTimeout: 300_000,
    maxWorkers: 1,
  },
});
