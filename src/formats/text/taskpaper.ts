import { LIMITS } from '../../domain/limits.ts';
import { Dates } from '../dates/dates.ts';
import { readRepeat } from '../dates/repeats.ts';
import { endWith, type FileContext, type PlainTodo, type Warning } from '../format.ts';
import { Strays } from '../strays.ts';
import { NoTodos, quoted } from '../unreadable.ts';
import { priorityNamed } from '../words.ts';
import { linesOf, withoutColors } from './lines.ts';

const TAG = /(?:^|\s)@([\p{L}\p{N}_.-]{1,100})(?:\(([^()]{0,500})\))?(?=\s|$)/gu;
/** OmniFocus writes these on every line. */
const SETTINGS = /^(parallel|autodone|repeat-method)$/;

function todoOf(text: string, line: number, dates: Dates, { clock }: FileContext): PlainTodo {
  const warnings: Warning[] = [];
  const at = { line, warnings };
  const tags: string[] = [];
  const title = text.replace(TAG, '').trim() || text;
  const todo: PlainTodo = { line, key: String(line), identity: title, title, tags, warnings };
  let repeat = '';
  for (const [whole, word = '', value = ''] of text.matchAll(TAG)) {
    const name = word.toLowerCase();
    if (name === 'done') {
      todo.completed = true;
      todo.completedAt = dates.instant('time of completion', value, at);
    } else if (/^(cancell?ed|dropped)$/.test(name)) todo.discardedAt = clock.now;
    else if (name === 'due') todo.dueDate = dates.when('due date', value, at);
    else if (/^(start|defer)$/.test(name)) todo.startDate = dates.when('start date', value, at);
    else if (name === 'flagged') todo.priority = 'high';
    else if (name === 'priority' && priorityNamed(value)) todo.priority = priorityNamed(value);
    else if (/^repeat(-rule)?$/.test(name) && value !== '') repeat = value;
    else if (/^(tags|context)$/.test(name)) tags.push(...value.split(','));
    else if (value === '') tags.push(word);
    else if (!SETTINGS.test(name))
      warnings.push({
        message: `The tag ${quoted(whole.trim())} has no place in Tickoff`,
        kept: `${word}: ${value}`,
      });
  }
  if (repeat === '') return todo;
  todo.repeat = readRepeat(repeat, clock, todo.dueDate ?? null)?.repeat;
  if (!todo.repeat)
    warnings.push({
      message: `The repeat ${quoted(repeat)} was not understood`,
      kept: `repeat: ${repeat}`,
    });
  else if (/@repeat-method\(\w+-after-completion/.test(text)) todo.repeat.from = 'completion';
  return todo;
}

/** A project is a list, one inside it a section, and any other line a note on the task above it. */
export function* readTaskPaper(text: string, context: FileContext): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const strays = new Strays(context);
  const projects: { indent: number; name: string; marks: PlainTodo }[] = [];
  let open: { indent: number; key?: string }[] = [];
  let last: PlainTodo | undefined;

  for (const { line, content: raw } of linesOf(text)) {
    yield null;
    const content = withoutColors(raw);
    const body = content.replaceAll('\u00a0', ' ').trim();
    if (body === '') continue;
    const indent = content.slice(0, -content.trimStart().length).replaceAll('\t', '    ').length;
    const bare = body.replace(TAG, '').trimEnd();
    if (/^[-*+] /.test(body)) {
      if (last !== undefined) yield last;
      while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
      // Tasks that are not indented below their project belong to it all the same.
      while ((projects.at(-1)?.indent ?? -1) >= indent + (projects.length > 1 ? 0 : 1))
        projects.pop();
      const [list, ...sections] = projects.slice(0, 8).map(({ name }) => name);
      const place = { list, section: sections.join(' / '), parent: open.at(-1)?.key };
      last = strays.keptWith({ ...todoOf(body.slice(2).trim(), line, dates, context), ...place });
      for (const { marks } of projects.slice(0, 8).reverse()) {
        endWith(last, marks);
        last.tags?.push(...(marks.tags ?? []));
      }
      open.push({ indent, key: last.key });
    } else if (bare.endsWith(':') && indent <= (open.at(-1)?.indent ?? Infinity)) {
      while ((projects.at(-1)?.indent ?? -1) >= indent) projects.pop();
      // Its end and its plain tags pass on to its tasks. Other tags, such as a date, are its own.
      const marks = todoOf(body, line, dates, context);
      marks.tags = marks.tags?.slice(0, LIMITS.tagsPerTodo);
      projects.push({ indent, name: bare.slice(0, -1), marks });
      if (marks.dueDate ?? marks.startDate ?? marks.repeat ?? marks.priority ?? marks.warnings?.[0])
        strays.add(line, body);
      open = [];
    } else if (last !== undefined && open.length > 0) {
      last.description = last.description === undefined ? body : `${last.description}\n${body}`;
    } else strays.add(line, body);
  }
  if (last === undefined) throw new NoTodos('No line begins with a dash, so none is a task');
  yield strays.keptWith(last);
}
