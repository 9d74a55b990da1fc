// What a real MongoDB's planner makes of our queries. Its profiler says how much each one read.
import { expect, test } from 'vitest';
import { withMongodb } from '../support/databases/mongod.ts';
import { newPlace, opened } from '../support/stores.ts';
import { questionsAboutMany } from './suite/many.ts';

/** The most keys or documents that any one operation of the work read. */
async function mostReadBy(db, work) {
  await db.command({ profile: 2 });
  await work();
  await db.command({ profile: 0 });
  const operations = await db.collection('system.profile').find().toArray();
  await db.dropCollection('system.profile');
  const counts = operations.flatMap((one) =>
    [one.keysExamined ?? [], one.docsExamined ?? []].flat(),
  );
  expect(counts).not.toEqual([]);
  return Math.max(...counts);
}

test('a page or a look-up reads a few documents of many', async () => {
  const place = await newPlace('MongoDb');
  const store = await opened(place);
  const asks = await questionsAboutMany(store, store);
  await withMongodb(place.options.url, async (client) => {
    const db = client.db(place.options.databaseName);
    for (const [name, ask] of Object.entries(asks))
      expect.soft(await mostReadBy(db, ask), name).toBeLessThanOrEqual(500);
  });
});
