import type { Store } from '../store.ts';

/** Deletes the files of erased todos, and what an upload left when its process died. */
export async function deleteUnusedFiles({ files }: Store, now: number): Promise<void> {
  for (const id of await files.unused(new Date(now).toISOString())) await files.delete(id);
}
