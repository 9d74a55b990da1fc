import { chunksOf } from '../../domain/chunks.ts';
import { LISTS_AT_ONCE, MigrationProgress, splitList, type Report } from '../migration.ts';
import { stateOf } from '../pieces.ts';
import { insertAll } from './apply.ts';
import type { Collections } from './collections.ts';
import { itemDocument } from './documents.ts';
import type { Root } from './root.ts';

/**
 * There are no transactions, so a migration must be safe to cut short at any write, to run again,
 * and to run in two processes at once.
 */
type Migration = (collections: Collections, progress: MigrationProgress) => Promise<void>;

/** The root document's `format` is the number of these that have run. Only ever add to the end. */
const MIGRATIONS: readonly Migration[] = [
  // Format 1 had only its indexes, and opening a store creates any that are missing.
  () => Promise.resolve(),
  async ({ lists, items }, progress) => {
    const ids = await lists
      .find({}, { projection: { _id: 1 } })
      .map(({ _id }) => _id)
      .toArray();
    for (const chunk of chunksOf(ids, LISTS_AT_ONCE)) {
      for (const { _id, position, json } of await lists.find({ _id: { $in: chunk } }).toArray()) {
        const split = splitList(json);
        // The filters are stored as items before the list lets go of them.
        await insertAll(items, split.items, (item) => itemDocument(stateOf(item), 0));
        if (split.json !== json)
          await lists.updateOne(
            { _id, position },
            { $set: { json: split.json, members: split.readers } },
          );
      }
      progress.lists(chunk.length, ids.length);
    }
  },
];

/** Call it once the journal's last commit has been applied. */
export async function migrate(root: Root, location: string, report?: Report): Promise<void> {
  let format = await root.format();
  const progress = new MigrationProgress(location, format, MIGRATIONS.length, report);
  for (const migration of MIGRATIONS.slice(format)) {
    await migration(root.collections, progress);
    await root.raiseFormat(++format);
  }
  progress.end();
}
