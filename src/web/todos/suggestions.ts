import type { Clock } from '../../domain/dates/zone.ts';
import { handleOf } from '../../domain/people.ts';
import { parseQuickAdd } from '../../domain/quick-add/parse.ts';
import { fold } from '../../domain/text/fold.ts';
import type { Snapshot } from '../sync/snapshot.ts';

const MOST_SUGGESTIONS = 5;

/** `+Kitchen remodel` becomes `+Kitchen-remodel` if there is such a list. No character moves. */
export function withListNamesJoined(
  text: string,
  lists: readonly { name: string }[],
  literal: readonly string[] = [],
): string {
  const names = lists
    .map(({ name }) => `+${name}`)
    .filter((mark) => mark.includes(' '))
    .sort((a, b) => b.length - a.length);
  let joined = text;
  for (const { 0: word, index } of text.matchAll(/(?<!\S)\+\S+/g)) {
    const name = names.find(
      (mark) =>
        fold(text.slice(index, index + mark.length)) === fold(mark) &&
        !text[index + mark.length]?.trim(),
    );
    if (name === undefined || literal.includes(word)) continue;
    const end = index + name.length;
    joined =
      joined.slice(0, index) + text.slice(index, end).replaceAll(' ', '-') + joined.slice(end);
  }
  return joined;
}

/** Endings for the `+list`, `@tag` or `@@member` that is being typed. */
export function suggestionsFor(text: string, { lists, tags }: Snapshot, clock: Clock): string[] {
  const [, typed] = /\s([+@]\S*)$/.exec(text) ?? [];
  if (typed === undefined) return [];
  const members = lists
    .filter((list) => list.members.length > 1)
    .flatMap((list) => list.members.map((member) => `@@${handleOf(member, list.members)}`));
  const marks = typed.startsWith('+')
    ? lists.map(({ name }) => `+${name.replace(/\s+/g, '-')}`)
    : typed.startsWith('@@')
      ? [...new Set(members)]
      : tags.map(({ name }) => `@${name}`);
  // A whole name is meant as it is, even if a longer one begins with it.
  if (marks.some((mark) => fold(mark) === fold(typed))) return [];
  return marks
    .filter((mark) => fold(mark).startsWith(fold(typed)))
    .filter((mark) => parseQuickAdd(`Todo ${mark}`, clock).parts[0]?.text === mark)
    .slice(0, MOST_SUGGESTIONS);
}
