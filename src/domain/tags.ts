import { fold } from './text/fold.ts';

/** Tags keep the spelling that they were first given, and compare folded. */
export function uniqueTags(tags: readonly string[]): string[] {
  const byFolded = new Map<string, string>();
  for (const tag of tags) if (!byFolded.has(fold(tag))) byFolded.set(fold(tag), tag);
  return [...byFolded.values()];
}
