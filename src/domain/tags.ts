import { compareText } from './text/compare.ts';
import { fold, spellingOf } from './text/fold.ts';

/** Tags that differ only in case are one, and the first is kept. `año` and `ano` are two. */
export function uniqueTags(tags: readonly string[]): string[] {
  const bySpelling = new Map<string, string>();
  for (const tag of tags)
    if (!bySpelling.has(spellingOf(tag))) bySpelling.set(spellingOf(tag), tag);
  return [...bySpelling.values()];
}

export function hasTag(tags: readonly string[], name: string): boolean {
  const spelling = spellingOf(name);
  return tags.some((tag) => spellingOf(tag) === spelling);
}

/** The tags that a person means by a name: the one spelled so, or else any but for accents. */
export function tagsNamed(tags: readonly string[], name: string): string[] {
  const keyOf = hasTag(tags, name) ? spellingOf : fold;
  return tags.filter((tag) => keyOf(tag) === keyOf(name));
}

export interface TagCount {
  name: string;
  pending: number;
}

/** Adds up the counts of names that are one tag. Every store sorts and spells the result alike. */
export function mergeTagCounts(counts: Iterable<TagCount>): TagCount[] {
  const merged = new Map<string, TagCount>();
  for (const { name, pending } of counts) {
    const spelling = spellingOf(name);
    const known = merged.get(spelling) ?? { name, pending: 0 };
    merged.set(spelling, {
      name: compareText(name, known.name) < 0 ? name : known.name,
      pending: known.pending + pending,
    });
  }
  return [...merged.values()]
    .map((count) => ({ count, key: fold(count.name) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.count.name, b.count.name))
    .map(({ count }) => count);
}
