import { plainPhrase, readWeekday } from '../dates/words.ts';
import { findNamed } from '../list.ts';
import { tagsNamed } from '../tags.ts';
import { listNamedBy, readTerm, tagNamedBy, type FilterScope } from './terms.ts';
import { tokenize } from './tokens.ts';

/** Each is tried on a word that was searched for as text. */
const HINTS: readonly [RegExp, string][] = [
  [/^#(\p{L}.*)$/u, 'A list is +$1, and a tag is @$1.'],
  [/^[-!](\p{L}.*)$/u, 'To leave a word out, write: not $1'],
  [
    /^(pending|done|completed|discarded|repeating|started|blocked|available)$/i,
    'For the state, write is:$1.',
  ],
  [/^(?:&&?|\|\|?|!)$/, 'Terms are joined by and, or and not.'],
  [/^p[04]$/i, 'For no priority, write priority:none.'],
  [/^due$/i, 'For a due date, write due:friday, due:any or due:none.'],
  [
    /^(?!saved:)[a-z][a-z.]+[:<>=](?!\/\/).*$/i,
    'The keys are due:, start:, done:, before:, after:, is:, list:, tag:, priority:, parent:, assignee:, section: and saved:.',
  ],
];

/** Why a valid filter may have matched nothing: what in it looks like a term and is not one. */
export function hintsOn(
  filter: string,
  scope: FilterScope,
  tags: readonly string[] = [],
): string[] {
  const tokens = tokenize(filter);
  const hints = tokens.flatMap((token, index) => {
    if (token.kind !== 'word') return [];
    const list = listNamedBy(token);
    if (list !== undefined) {
      if (findNamed(scope.lists, list)) return [];
      const [tag] = tagsNamed(tags, list);
      return `There is no list "${list}".${tag === undefined ? '' : ` For the tag, write @${tag}.`}`;
    }
    const tag = tagNamedBy(token);
    if (tag !== undefined && findNamed(scope.lists, tag) && tagsNamed(tags, tag).length === 0)
      return `There is no tag "${tag}". For the list, write +${tag}.`;
    if (readTerm(token, scope).kind !== 'text') return [];
    const { text } = token;
    const pair = `${text} ${tokens[index + 1]?.text ?? ''}`;
    const searched = (words: string): string => `"${words}" was searched for as text.`;
    if (/^(?:this|next|last) (?:week|weekend|month|year)$/i.test(pair))
      return `${searched(pair)} For the date, write due:"${pair}".`;
    if (/^no (?:date|due)$/i.test(pair))
      return `${searched(pair)} For no due date, write due:none.`;
    if (readWeekday(plainPhrase(text)) !== null)
      return `${searched(text)} For the date, write due:${text}.`;
    const [pattern, hint] = HINTS.find(([known]) => known.test(text)) ?? [];
    return pattern && hint ? `${searched(text)} ${text.replace(pattern, hint)}` : [];
  });
  return [...new Set(hints)];
}
