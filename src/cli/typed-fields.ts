// Fields that are typed among a command's words, as Taskwarrior has them: `due:tomorrow`.
import { parseDatePhrase } from '../domain/dates/phrase.ts';
import type { Clock } from '../domain/dates/zone.ts';
import { parseQuickAdd, type QuickAddPart } from '../domain/quick-add/parse.ts';
import { wordsOf } from '../domain/quick-add/words.ts';
import type { FieldFlags } from './field-flags.ts';

type Dates = Pick<FieldFlags, 'due' | 'start'>;

/** "due:next friday at 5pm" */
const LONGEST_DATE = 4;
const FIELD = /^([a-z]+):(\S+)$/;
/** Each field's flag, and where it has one, its mark. */
const OURS = new Map(
  Object.entries({
    due: '--due',
    start: '--start',
    wait: '--start',
    scheduled: '--start',
    project: '+',
    pro: '+',
    list: '+',
    tag: '@',
    tags: '@',
    priority: '--priority',
    pri: '--priority',
    recur: '--repeat',
  }),
);
const LEVELS = new Map(Object.entries({ H: 'high', M: 'medium', L: 'low' }));
const FLAGS: Record<QuickAddPart['kind'], string> = {
  date: '--due',
  repeat: '--repeat',
  list: '--list',
  tag: '--tag',
  priority: '--priority',
  reminder: '--remind',
  assignee: '--assignee',
};

function quoted(text: string): string {
  return /^[\p{L}\p{N}_.:/@+-]+$/u.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Takes `due:` and `start:` out of the text, unless a flag says otherwise or no title would be left. */
export function withoutDateFields(
  text: string,
  flags: Dates & { keep?: string[] },
  clock: Clock,
): { text: string; dates: Dates } {
  const dates: Dates = {};
  for (const name of ['due', 'start'] as const) {
    if (flags[name] !== undefined || !text.includes(`${name}:`)) continue;
    const words = wordsOf(text);
    const index = words.findLastIndex(
      (word) => FIELD.exec(word.text)?.[1] === name && !flags.keep?.includes(word.text),
    );
    const first = words[index];
    if (first === undefined) continue;
    for (const { end } of words.slice(index, index + LONGEST_DATE).reverse()) {
      const phrase = text.slice(first.start + name.length + 1, end).replace(/^"(.*)"$/, '$1');
      const rest = `${text.slice(0, first.start).trimEnd()} ${text.slice(end).trimStart()}`.trim();
      if (rest === '' || parseDatePhrase(phrase, clock) === null) continue;
      [text, dates[name]] = [rest, phrase];
      break;
    }
  }
  return { text, dates };
}

/** For each such field that is still in a title, how to say it here. */
export function hintsOnFields(title: string, clock: Clock): string[] {
  return (title.includes(':') ? wordsOf(title) : []).flatMap(({ text }) => {
    const [, name = '', value = ''] = FIELD.exec(text) ?? [];
    const ours = OURS.get(name);
    const stayed = `"${text}" stayed in the title`;
    if (name === 'depends') return `${stayed}. For that, use: todo block <id> ${value}`;
    if (name === 'until') return `${stayed}. A repeat can end: every week until ${value}`;
    if (ours === undefined) return [];
    if (ours === `--${name}` && name !== 'priority')
      return parseDatePhrase(value, clock) === null ? `${stayed}: "${value}" is not a date.` : [];
    const said = ours === '--start' ? `start:${value}` : ours.length === 1 ? ours + value : null;
    return `${stayed}. For that, write ${said ?? `${ours} ${LEVELS.get(value) ?? value}`}`;
  });
}

/** `24aa tomorrow p1` as `24aa --due tomorrow --priority p1`. Null if the words hold no field. */
export function flagsMeantBy(words: string[], clock: Clock): string | null {
  const { text, dates } = withoutDateFields(words.join(' '), {}, clock);
  const { title, parts } = parseQuickAdd(text, clock);
  const flags = [
    ...Object.entries(dates).map(([name, value]) => `--${name} ${quoted(value)}`),
    ...parts.map(({ kind, text: part }) => `${FLAGS[kind]} ${quoted(part.replace(/^[+@]+/, ''))}`),
  ];
  const rest = title.split(' ').map((word) => {
    const [, name = '', value = ''] = FIELD.exec(word) ?? [];
    const ours = OURS.get(name)?.replace('+', '--list').replace('@', '--tag');
    return ours === undefined ? quoted(word) : `${ours} ${quoted(LEVELS.get(value) ?? value)}`;
  });
  return flags.length === 0 && !rest.some((word) => word.startsWith('--'))
    ? null
    : [...rest, ...flags].join(' ');
}
