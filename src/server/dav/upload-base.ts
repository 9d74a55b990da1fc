// Finds the version of a task that a client began from, so that only what it changed is taken.
import type { Version } from '../../app/caldav/versions.ts';
import type { Resource } from '../../app/caldav/resources.ts';
import { keptOf, keptTextOf } from '../../formats/ical/kept.ts';
import { serialize, type Component } from '../../formats/ical/syntax.ts';
import type { Served } from '../../formats/ical/upload.ts';
import { differencesBetween, versionIn } from '../../formats/ical/versions.ts';
import { namesEtag } from '../http/etag.ts';
import type { Members } from './members.ts';

/** Bounds the parsing that one upload can cause. */
const MOST_UPLOADS_READ = 5;

/**
 * The version with this ETag, if all that has happened since came from the same person's uploads of
 * other tasks. Completing a parent completes its subtasks, which the client cannot know yet.
 */
export async function baseOfEtag(
  members: Members,
  own: Resource,
  versions: AsyncIterable<Version>,
  etag: string,
  userId: string,
): Promise<Served | undefined> {
  for await (const { todo, entry } of versions) {
    if (namesEtag(etag, members.etagOf({ ...own, todo }))) return members.serve({ ...own, todo });
    const isSideEffect =
      entry.command === 'upload-todo' &&
      entry.userId === userId &&
      entry.after?.extras === undefined;
    if (!isSideEffect) break;
  }
  return undefined;
}

/** The texts that the client may have had, newest first: those that carry the same version as its upload. */
async function candidates(
  members: Members,
  own: Resource,
  versions: AsyncIterable<Version>,
  version: string | undefined,
): Promise<Served[]> {
  const found: Served[] = version === undefined ? [members.serve(own)] : [];
  let [newer, uploads] = [own.todo, 0];
  /** Takes the upload that `newer` came from. True if this client made it, and so cannot be further behind. */
  const takeUpload = (): boolean => {
    const kept = keptOf(newer);
    if (kept === null || versionIn(kept.calendar) !== version)
      return ++uploads >= MOST_UPLOADS_READ;
    found.push({ todo: newer, calendar: kept.calendar });
    return (
      (kept.author ?? members.client.name) === members.client.name || ++uploads >= MOST_UPLOADS_READ
    );
  };
  for await (const { todo } of versions) {
    if (keptTextOf(todo) !== keptTextOf(newer) && takeUpload()) return found;
    newer = todo;
    if (todo.updatedAt === version) return [...found, members.serve({ ...own, todo })];
  }
  takeUpload();
  return found;
}

/** For an upload without If-Match: of the texts that it may stem from, the one that it differs least from. */
export async function baseOfUpload(
  members: Members,
  own: Resource,
  versions: AsyncIterable<Version>,
  upload: Component,
): Promise<Served | undefined> {
  const found = await candidates(members, own, versions, versionIn(upload));
  const distances = found.map(({ calendar }, index) => {
    const { size } = differencesBetween(calendar, upload);
    // Nobody uploads what they have not changed, so an edit that leads back to an older text is meant.
    const isRetry = (): boolean =>
      found.findLastIndex(({ todo }) => keptTextOf(todo) === keptTextOf(own.todo)) >= index &&
      serialize(calendar) === serialize(upload);
    return size > 0 || index === 0 || isRetry() ? size : Infinity;
  });
  return found[distances.indexOf(Math.min(...distances))];
}
