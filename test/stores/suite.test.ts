import { join } from 'node:path';
import { inject } from 'vitest';
import { DIST } from '../support/app.ts';
import { storeSuite } from './suite/suite.ts';

for (const type of inject('storeTypes')) storeSuite(type, type);

if (inject('storeTypes').includes('Sqlite')) {
  storeSuite('InMemory', 'InMemory');
  storeSuite('Sqlite with its write thread', 'Sqlite', {
    sqliteWorkerScript: join(DIST, 'sqlite-worker.cjs'),
  });
}
