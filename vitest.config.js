import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const ON_EVERY_DATABASE = [
  'test/{app,http,dav}/**/*.test.ts',
  'test/formats/{import,belongings,doors}.test.ts',
];
const OF_THE_STORES = ['test/stores/**/*.test.ts', 'test/{backup,compatibility}/**/*.test.ts'];
/** `npm test` needs only Node, so it runs these on SQLite and a stand-in for MongoDB. */
const AGAIN_ON_SERVERS = [
  'test/stores/{suite,mongodb-adoption}.test.ts',
  'test/compatibility/{stores,data}.test.ts',
];
const ONLY_ON_SERVERS = [
  'test/stores/{postgres,database-url,mongodb-indexes,mongodb-roles}.test.ts',
  'test/backup/schedule.test.ts',
];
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
const POSTGRES = 'test/support/databases/global-postgres.ts';
const MONGODB = 'test/support/databases/global-mongodb.ts';
const PATIENT = { testTimeout: 180_000 };

/** `storeType` is what `storeUnderTest()` opens. A test of the stores runs on each of `storeTypes`. */
function project(name, include, { storeType = 'InMemory', storeTypes = [], ...options } = {}) {
  const timeouts = { testTimeout: 60_000, hookTimeout: 120_000 };
  // A process for each file would spend a third of the run on loading the same modules again.
  const isolate = name === 'e2e';
  return {
    test: {
      name,
      include,
      isolate,
      restoreMocks: true,
      provide: { storeType, storeTypes },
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
      project('stores', OF_THE_STORES, {
        ...PATIENT,
        storeTypes: ['Sqlite', 'MongoDb'],
        exclude: [...ONLY_ON_SERVERS, ...FAULTS],
      }),
      project('postgres', ON_EVERY_DATABASE, { storeType: 'Postgres', globalSetup: POSTGRES }),
      project('mongodb', ON_EVERY_DATABASE, {
        ...PATIENT,
        storeType: 'MongoDb',
        globalSetup: MONGODB,
      }),
      project('servers', [...AGAIN_ON_SERVERS, ...ONLY_ON_SERVERS], {
        ...PATIENT,
        storeTypes: ['Postgres', 'MongoDb'],
        globalSetup: [POSTGRES, MONGODB],
      }),
      project('faults', FAULTS, { ...PATIENT, globalSetup: [POSTGRES, MONGODB] }),
      project('e2e', END_TO_END),
    ],
  },
});
