import { parseDay, type When } from '../../domain/dates/when.ts';
import { dayOf } from '../../domain/dates/zone.ts';
import type { List } from '../../domain/list.ts';
import { mainDate } from '../../domain/main-date.ts';
import type { Priority, Todo } from '../../domain/todo.ts';
import type { FileContext, OutlineWriter, PlainTodo, Warning, WriteContext } from '../format.ts';
import { isObject } from '../json/cursor.ts';
import { Dates } from '../dates/dates.ts';
import { periodOf, ruleOfPeriod, type Period } from '../dates/repeats.ts';
import { quoted } from '../unreadable.ts';
import { linesOf, oneLine, withoutColors } from './lines.ts';

const LETTERS: Record<Priority, string> = { high: 'A', medium: 'B', low: 'C', none: '' };
const UNITS: Record<Period['freq'], string> = {
  DAILY: 'd',
  WEEKLY: 'w',
  MONTHLY: 'm',
  YEARLY: 'y',
  WORKDAYS: 'b',
};
/** Other keys stay in the title, as do links and times of day. */
const PAIR =
  /^(due:|t:|rec:|rrule:|created:|id:|p:|list:(?=[\d\p{P}+]+$)|tag:(?=[\d\p{P}+]+$)|pri:(?=[a-z]$))(\S+)$/iu;
/** `+1`, `+49-30-1234` and a lone `@` are text. */
const MARK = /^[+@](?:\d{4}$|(?![\d\p{P}+]*$))/u;
/** sleek writes this for a line break within a task. */
const SLEEK_BREAK = '\x10';

const isSyntax = (word: string): boolean => {
  const bare = word.replace(/^\\+/, '');
  return MARK.test(bare) || PAIR.test(bare);
};

/** Takes the completion mark, the priority and the dates off the front of the words. */
function takeFront(words: string[]): {
  completed: boolean;
  letter?: string;
  finished?: string;
  created?: string;
} {
  const take = (isWanted: (word: string) => unknown): string | undefined =>
    isWanted(words[0] ?? '') ? words.shift() : undefined;
  const priority = (): string | undefined => take((word) => /^\([A-Z]\)$/.test(word))?.[1];
  const completed = words.length > 1 && take((word) => word === 'x') !== undefined;
  let letter = priority();
  const finished = completed ? take(parseDay) : undefined;
  if (completed) letter ??= priority();
  return { completed, letter, finished, created: take(parseDay) };
}

function repeatOf(rec: string, first: When | null, warnings: Warning[]): PlainTodo['repeat'] {
  const [, strict, count, unit] = /^(\+?)(\d{0,4})([dwmyb])$/.exec(rec.toLowerCase()) ?? [];
  let freq = (Object.keys(UNITS) as Period['freq'][]).find((name) => UNITS[name] === unit);
  let interval = Number(count || 1);
  if (freq === 'WORKDAYS' && interval % 5 === 0) [freq, interval] = ['WEEKLY', interval / 5];
  if (freq === undefined || interval === 0 || (freq === 'WORKDAYS' && interval > 1)) {
    warnings.push({
      message: `The repeat ${quoted(`rec:${rec}`)} has no equal in Tickoff`,
      kept: `rec:${rec}`,
    });
    return null;
  }
  const rule = ruleOfPeriod({ freq, interval }, strict ? (first?.slice(0, 10) ?? null) : null);
  return { rule, from: strict ? 'due' : 'completion' };
}

function todoOf(content: string, line: number, dates: Dates): PlainTodo {
  const wordsIn = (text: string): string[] => text.replaceAll(SLEEK_BREAK, ' ').trim().split(/\s+/);
  const identity = wordsIn(content).join(' ');
  const words = wordsIn(withoutColors(content).replace(/^\s*[-*•] (?=\S)/, ''));
  const front = takeFront(words);
  const [title, projects, contexts] = [[], [], []] as [string[], string[], string[]];
  const pairs = new Map<string, string>();
  for (const word of words) {
    const [, key = '', value] = PAIR.exec(word) ?? [];
    if (value !== undefined && /^(list|tag):$/.test(key))
      (key === 'list:' ? projects : contexts).push(value);
    else if (value !== undefined && !pairs.has(key.toLowerCase()))
      pairs.set(key.toLowerCase(), value);
    else if (MARK.test(word)) (word.startsWith('+') ? projects : contexts).push(word.slice(1));
    else title.push(word.startsWith('\\') && isSyntax(word) ? word.slice(1) : word);
  }
  const warnings: Warning[] = [];
  if (title.includes('h:1'))
    warnings.push({ message: 'Tickoff hides no todos, so "h:1" stays in the title' });
  const at = { line, warnings };
  const dueDate = dates.when('due date', pairs.get('due:') ?? '', at);
  const startDate = dates.when('start date', pairs.get('t:') ?? '', at);
  const letter = front.letter ?? pairs.get('pri:')?.toUpperCase() ?? '';
  const priority = (Object.keys(LETTERS) as Priority[]).find((name) => LETTERS[name] === letter);
  const [rec, rule] = [pairs.get('rec:'), pairs.get('rrule:')];
  const from = rule?.startsWith('+') ? 'due' : 'completion';
  return {
    line,
    identity,
    key: pairs.get('id:'),
    parent: pairs.get('p:'),
    list: projects[0],
    title: title.join(' ') || words.join(' '),
    priority: priority ?? 'low',
    dueDate,
    startDate,
    repeat: rec
      ? repeatOf(rec, mainDate({ dueDate, startDate }), warnings)
      : rule
        ? { rule: rule.replace(/^\+/, ''), from }
        : null,
    tags: [...contexts, ...projects.slice(1)],
    completed: front.completed,
    completedAt: dates.instant('completion date', front.finished ?? '', at),
    createdAt: dates.instant('creation date', pairs.get('created:') ?? front.created ?? '', at),
    extras:
      priority && projects.length < 2
        ? undefined
        : { foreign: { todotxt: { letter, projects: projects.slice(1) } } },
    warnings,
  };
}

export function* readTodoTxt(text: string, context: FileContext): Generator<PlainTodo> {
  const dates = new Dates(text, context);
  for (const { line, content } of linesOf(text)) {
    if (withoutColors(content).trim() !== '') yield todoOf(content, line, dates);
  }
}

function repeatWord({ repeat }: Todo, first: string | null): string | null {
  if (repeat === null) return null;
  const strict = repeat.from === 'due' ? '+' : '';
  const period = periodOf(repeat.rule, strict ? first : null);
  return period
    ? `rec:${strict}${period.interval}${UNITS[period.freq]}`
    : `rrule:${strict}${repeat.rule}`;
}

function wordsOf(todo: Todo, list: List, timeZone: string): (string | null | false)[] {
  const day = (when: When | null): string | null => when && dayOf(when, timeZone);
  const foreign = todo.extras.foreign?.todotxt;
  const { letter: kept, projects } = isObject(foreign) ? foreign : {};
  const isKept = todo.priority === 'low' && typeof kept === 'string' && /^[D-Z]$/.test(kept);
  const letter = isKept ? kept : LETTERS[todo.priority];
  const isProject = (tag: string): boolean =>
    !list.inbox && Array.isArray(projects) && projects.includes(tag);
  // `+1.5` would be read as text.
  const marked = (sign: '+' | '@', name: string): string => {
    const word = oneLine(name).replace(/\s+/g, '-');
    return (MARK.test(sign + word) ? sign : { '+': 'list:', '@': 'tag:' }[sign]) + word;
  };
  return [
    todo.completed ? `x ${day(todo.completedAt ?? todo.updatedAt) ?? ''}` : letter && `(${letter})`,
    // With this date in front, no title can be taken for a priority or a completion mark.
    day(todo.createdAt),
    oneLine(todo.title).replace(/\S+/g, (part) => (isSyntax(part) ? `\\${part}` : part)),
    !list.inbox && marked('+', list.name),
    ...todo.tags.map((tag) => marked(isProject(tag) ? '+' : '@', tag)),
    todo.dueDate && `due:${day(todo.dueDate) ?? ''}`,
    todo.startDate && `t:${day(todo.startDate) ?? ''}`,
    repeatWord(todo, day(mainDate(todo))),
    todo.completed && letter && `pri:${letter}`,
  ];
}

/** Subtasks are linked as topydo links them, with `id:` and `p:`. */
export function writeTodoTxt({ clock }: WriteContext): OutlineWriter {
  const parents: number[] = [];
  let numbered = 0;
  return {
    start: () => '',
    todo(todo, list, { depth, hasSubtasks }) {
      const words = wordsOf(todo, list, clock.timeZone);
      if (hasSubtasks) words.push(`id:${(parents[depth] = ++numbered)}`);
      if (depth > 0) words.push(`p:${parents[depth - 1] ?? ''}`);
      return `${words.filter(Boolean).join(' ')}\n`;
    },
    end: () => '',
  };
}
