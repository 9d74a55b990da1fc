import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const ON_EVERY_DATABASE = [
  'test/{app,http,dav}/**/*.test.ts',
  'test/formats/{import,belongings,doors}.test.ts',
];
const OF_THE_STORES = ['test/stores/**/*.test.ts', 'test/{backup,compatibility}/**/*.test.ts'];
/** They kill servers, wait for timeouts, mangle input and send hundreds of megabytes. */
const FAULTS = [
  'test/faults/**/*.test.ts',
  'test/stores/{cluster,outages,sending,mongodb-recovery,mongodb-hosted}.test.ts',
  'test/compatibility/migration.test.ts',
  'test/backup/commands.test.ts',
  'test/formats/properties.test.ts',
  'test/http/generated-requests.test.ts',
];
const END_TO_END = ['test/e2e/**/*.test.ts'];
const withPostgres = { globalSetup: 'test/support/databases/global-postgres.ts' };

/** `storeType` is what `storeUnderTest()` opens. */
function project(name, include, { storeType = 'InMemory', ...options } = {}) {
  const timeouts = { testTimeout: 60_000, hookTimeout: 120_000 };
  // A process for each file would spend a third of the run on loading the same modules again.
  const isolate = name === 'e2e';
  return {
    test: {
      name,
      include,
      isolate,
      restoreMocks: true,
      provide: { storeType },
      ...timeouts,
      ...options,
    },
  };
}

export default defineConfig({
  test: {
    // Many tests wait for a disk or a timeout, so two at once pay even on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    reporters: ['dot'],
    silent: 'passed-only',
    projects: [
      project('main', ['test/**/*.test.ts'], {
        exclude: [...OF_THE_STORES, ...FAULTS, ...END_TO_END],
      }),
      project('postgres', ON_EVERY_DATABASE, { storeType: 'Postgres', ...withPostgres }),
      project('mongodb', ON_EVERY_DATABASE, { storeType: 'MongoDb', testTimeout: 180_000 }),
      project('stores', OF_THE_STORES, { ...withPostgres, testTimeout: 180_000, exclude: FAULTS }),
      project('faults', FAULTS, { ...withPostgres, testTimeout: 180_000 }),
      project('e2e', END_TO_END),
    ],
  },
});
