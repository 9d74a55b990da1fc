// Org mode and Logseq: outlines in which a keyword makes a headline a task.
import { LIMITS } from '../../domain/limits.ts';
import { plural } from '../../domain/text/plural.ts';
import type { Priority } from '../../domain/todo.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { Dates, type TodoBeingRead } from '../dates/dates.ts';
import { linkTo, subtaskOf, type FileContext, type PlainTodo, type Read } from '../format.ts';
import { NoTodos, tooManyTodos } from '../unreadable.ts';
import { linesOf, withoutColors } from './lines.ts';
import { addPlanning, dateIn, PLANNING_LINE } from './org-stamps.ts';
import { keywordsOf, LINK, LOGSEQ, ORG, titleOf, type Syntax } from './org-syntax.ts';

type Task = PlainTodo & TodoBeingRead;
const CANCELLED = /^(CANCELL?ED|KILL)$/;
const PRIORITIES: Record<string, Priority> = { A: 'high', B: 'medium' };
const CHECKBOX = /^(?:[-+*]|\d{1,9}[.)]) \[([ xX-])\] +(?=\S)/;
const MOST_HEADINGS = 8;

function* readOutline(
  syntax: Syntax,
  text: string,
  context: FileContext,
): Generator<PlainTodo | null> {
  const dates = new Dates(text, context);
  const keywords = keywordsOf(text);
  /** The headlines above the line at hand. Their tasks wait, as notes may follow a subtask. */
  const open: { level: number; name: string; tags?: string[]; task?: Task; notes: string[] }[] = [];
  const fileTags = /^#\+FILETAGS:(.{0,500})/im.exec(text)?.[1]?.split(/[:\s]/) ?? [];
  const finished: PlainTodo[] = [];
  let steps: { indent: number; todo: PlainTodo }[] = [];
  let [leftOut, firstLeftOut, tasks, isInDrawer, margin] = [0, 0, 0, false, -1];

  const place = (): Pick<PlainTodo, 'list' | 'section' | 'parent'> => {
    const headings = syntax.hasHeadings ? open.slice(0, MOST_HEADINGS) : [];
    const firstTask = headings.findIndex(({ task }) => task);
    const [list, ...sections] = headings.slice(0, firstTask === -1 ? undefined : firstTask);
    const section = sections.map(({ name }) => name).join(' / ');
    return { list: list?.name, section, parent: open.at(-1)?.task?.key };
  };
  function* close(level: number): Generator<PlainTodo> {
    while ((open.at(-1)?.level ?? -1) >= level) {
      const { task, notes = [] } = open.pop() ?? {};
      if (task !== undefined && open.at(-1)?.task !== task)
        finished.push(Object.assign(task, { description: notes.join('\n').trim() }));
    }
    // A family is given out whole, in the order of the file.
    if (open.at(-1)?.task === undefined) yield* finished.splice(0).sort((a, b) => a.line - b.line);
  }
  function taskOf(line: number, keyword: string, rest: string, notes: string[]): Task {
    const [cookie = '', letter] = /^\[#([A-Z])\] */.exec(rest) ?? [];
    const words = syntax.words(rest.slice(cookie.length));
    const { title, links } = titleOf(words.title);
    notes.push(...links);
    // A list or a section has no tags here, so its tasks take them, as they do in Org.
    const above = open.slice(0, MOST_HEADINGS).flatMap((headline) => headline.tags ?? []);
    const tags = [...words.tags, ...above, ...fileTags];
    const isDone = keywords.get(keyword) === true;
    const isArchived = syntax.hasHeadings && tags.includes('ARCHIVE');
    const isCancelled = CANCELLED.test(keyword) || (isArchived && !isDone);
    return {
      line,
      key: String(line),
      identity: title,
      title,
      // A keyword such as WAITING says more than that it is open.
      tags: /^(TODO|LATER)$/.test(keyword) || isDone ? tags : [...tags, keyword.toLowerCase()],
      priority: letter === undefined ? 'none' : (PRIORITIES[letter] ?? 'low'),
      completed: isDone && !isCancelled,
      discardedAt: isCancelled ? context.clock.now : null,
      warnings: [],
      ...place(),
    };
  }

  for (const { line, content: raw } of linesOf(text)) {
    if (tasks > IMPORT_LIMITS.todos) throw tooManyTodos();
    yield null;
    const content = withoutColors(raw).replaceAll('\u00a0', ' ').trimEnd();
    const [marker, depth = ''] = syntax.headline.exec(content) ?? [];
    const body = content.slice(marker?.length).trimStart();
    if (marker !== undefined) {
      const level = depth.replaceAll('\t', '    ').length;
      yield* close(level);
      [steps, isInDrawer, margin] = [[], false, -1];
      const [keyword = ''] = body.split(' ', 1);
      const above = open.at(-1);
      if (keywords.has(keyword) && body !== keyword) {
        const notes: string[] = [];
        const task = taskOf(line, keyword, body.slice(keyword.length).trimStart(), notes);
        open.push({ level, name: '', task, notes });
        tasks++;
        continue;
      }
      // Below a task, it is a part of that task's notes.
      const words = syntax.words(body);
      const name = titleOf(words.title).title;
      const tags = syntax.hasHeadings ? words.tags.slice(0, LIMITS.tagsPerTodo) : [];
      open.push({ level, name, tags, task: above?.task, notes: above?.notes ?? [] });
      if (above?.task) above.notes.push(syntax.hasHeadings ? body : `- ${body}`);
      else if (!syntax.hasHeadings && body !== '' && leftOut++ === 0) firstLeftOut = line;
      continue;
    }

    const { task, notes = [] } = open.at(-1) ?? {};
    const isOwn = task !== undefined && open.at(-2)?.task !== task;
    const indent = content.length - body.length;
    const [box, mark] = CHECKBOX.exec(body) ?? [];
    if (isInDrawer || /^:[A-Z_]+:$/.test(body)) {
      isInDrawer = body.toUpperCase() !== ':END:';
      const created = /^:CREATED: +(.*)/i.exec(body)?.[1];
      if (isOwn && created)
        task.createdAt = dates.instant('time of creation', dateIn(created), task);
    } else if (isOwn && PLANNING_LINE.test(body)) {
      addPlanning(task, body, dates, context.clock.timeZone);
      task.identity = `${task.identity ?? ''}\n${body}`;
    } else if (box !== undefined) {
      while ((steps.at(-1)?.indent ?? -1) >= indent) steps.pop();
      const { title } = titleOf(body.slice(box.length));
      const owner = steps.at(-1)?.todo ?? task;
      const completed = /x/i.test(mark ?? '');
      const step = owner ? subtaskOf(owner, title, completed) : { title, completed, ...place() };
      const todo = { ...step, line, key: String(line), identity: title };
      steps.push({ indent, todo });
      tasks++;
      finished.push(todo);
    } else if (task !== undefined) {
      if (margin === -1 && body !== '') margin = indent;
      const note = content.slice(Math.min(indent, Math.max(margin, 0)));
      if (!/^(id|collapsed|todo|doing|done|now|later):: /.test(body))
        notes.push(
          note.replace(LINK, (all, target: string, name?: string) =>
            name ? linkTo(name, target) : all,
          ),
        );
    } else if (body !== '' && !body.startsWith('#+') && leftOut++ === 0) firstLeftOut = line;
  }
  yield* close(0);
  if (tasks === 0) throw new NoTodos('No headline has a keyword such as TODO, so none is a task');
  const lines = plural(leftOut, 'line');
  if (leftOut > 0)
    context.warn(firstLeftOut, `Only tasks are imported: left out ${lines} of notes`);
}

export const readOrg: Read = (text, context) => readOutline(ORG, text, context);
export const readLogseq: Read = (text, context) => readOutline(LOGSEQ, text, context);
