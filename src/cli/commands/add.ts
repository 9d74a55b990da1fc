import type { StepInput } from '../../domain/catalogue/commands.ts';
import { hasNumericDate } from '../../domain/dates/numeric.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { assigneeMarksIn, parseQuickAdd, type QuickAdd } from '../../domain/quick-add/parse.ts';
import type { TodoView } from '../../domain/todo.ts';
import { UsageError } from '../failure.ts';
import {
  clockFor,
  readPlace,
  readPriority,
  readReminders,
  readRepeat,
  readTags,
  readTimeZone,
  readWhen,
  type FieldFlags,
} from '../field-flags.ts';
import { namesOneMember, readListFlags } from '../list-flags.ts';
import { newId } from '../new-id.ts';
import { table } from '../output/table.ts';
import { paint, print, say } from '../output/terminal.ts';
import { todoLine } from '../output/todos.ts';
import type { Context } from '../context.ts';
import { keepHint } from './keep.ts';
import { hintsOnFields, withoutDateFields } from '../typed-fields.ts';

type AddFlags = FieldFlags & { dryRun?: boolean; keep?: string[] };

/** The flags that the words could contradict, or whose meaning depends on theirs. */
const SHARED_FLAGS = [
  'due',
  'start',
  'repeat',
  'timeZone',
  'list',
  'priority',
  'remind',
  'section',
  'assignee',
] as const;

function sharesWords(a: string, b: string): boolean {
  const wordsOf = (text: string): string[] =>
    text
      .toLowerCase()
      .split(/[\s,.!]+/)
      .filter(Boolean);
  return wordsOf(a).some((word) => wordsOf(b).includes(word));
}

/** A flag wins, and the words that it overrules stay in the title. */
function readWords(text: string, flags: AddFlags, clock: Clock, asText: string[] = []): QuickAdd {
  const { due: date, repeat, list, priority } = flags;
  const given = {
    date,
    repeat,
    list,
    priority,
    tag: undefined,
    assignee: flags.assignee,
    reminder: flags.remind,
  };
  const literal = [...asText];
  for (;;) {
    const parsed = parseQuickAdd(text, clock, literal);
    const overruled = parsed.parts.filter(
      (part) =>
        given[part.kind] !== undefined || flags.keep?.some((kept) => sharesWords(part.text, kept)),
    );
    if (overruled.length === 0) return parsed;
    literal.push(...overruled.map((part) => part.text));
  }
}

/** As in the server's quick add, a mark that does not name one member is somebody's text. */
async function readWithMembers(
  context: Context,
  text: string,
  flags: AddFlags,
  clock: Clock,
): Promise<FieldFlags> {
  const parsed = readWords(text, flags, clock);
  const read = asFlags(parsed, flags);
  if (parsed.assignee === undefined) return read;
  const listId = await listOf(context, (await readPlace(context, read)).place);
  if (await namesOneMember(context, listId, parsed.assignee)) return read;
  return asFlags(readWords(text, flags, clock, assigneeMarksIn(text)), flags);
}

/** Undefined for the list that new todos usually go to. */
async function listOf(
  context: Context,
  { listId, parentId }: { listId?: string; parentId?: string | null },
): Promise<string | undefined> {
  return parentId ? (await context.todo(parentId)).listId : listId;
}

function asFlags(
  { title, listName, tags, priority, dueDate, reminders, assignee, parts }: QuickAdd,
  flags: FieldFlags,
): FieldFlags {
  const phrase = (kind: string): string | undefined =>
    parts
      .filter((part) => part.kind === kind)
      .map(({ text }) => text)
      .join(' ') || undefined;
  return {
    due: phrase('date') && (dueDate ?? undefined),
    repeat: phrase('repeat'),
    list: listName ?? undefined,
    priority: priority ?? undefined,
    assignee,
    remind: reminders?.map((each) => ('at' in each ? each.at : `${each.minutesBefore}m`)),
    ...flags,
    title,
    tag: [...(flags.tag ?? []), ...tags],
  };
}

async function preview(
  context: Context,
  parsed: QuickAdd,
  dates: FieldFlags,
  clock: Clock,
): Promise<void> {
  const rows = [
    ['title', parsed.title],
    ...parsed.parts.map(({ kind, text: part }) => [kind, part]),
    ...Object.entries(dates),
  ];
  const dueDate = readWhen('--due', dates.due, clock) ?? parsed.dueDate;
  const startDate = readWhen('--start', dates.start, clock);
  await context.show({ ...parsed, dueDate, startDate }, () =>
    table([{ title: '' }, { title: '', narrowest: 20 }], rows),
  );
}

export async function add(context: Context, words: string[], given: AddFlags): Promise<void> {
  const { title } = given;
  if ((title === undefined) === (words.length === 0)) {
    throw new UsageError(
      title === undefined
        ? 'A title is missing. Try: todo add Buy milk, or todo add --title "Buy milk"'
        : 'Give the title as words or with --title, not both. A title with spaces needs quotes.',
    );
  }
  const clock = clockFor(given, context.clock);
  const { text, dates } = withoutDateFields(words.join(' '), given, clock);
  const flags = { ...given, ...dates };
  if (flags.dryRun) {
    if (title !== undefined)
      throw new UsageError('--dry-run shows how words are read, and --title is never read.');
    return preview(context, readWords(text, flags, clock), dates, clock);
  }
  // The server knows neither the other flags nor the locale, so with those the words are read here.
  const isReadHere =
    title === undefined &&
    (hasNumericDate(text) ||
      flags.keep !== undefined ||
      SHARED_FLAGS.some((name) => flags[name] !== undefined));
  const todo = await note(
    context,
    text,
    isReadHere ? await readWithMembers(context, text, flags, clock) : flags,
    clock,
  );
  if (title === undefined) hintsOnFields(todo.title, clock).forEach(say);
  if (!context.isForPerson) return;
  await warnIfHidden(context, todo);
  if (title !== undefined) return;
  const hint = keepHint(readWords(text, flags, clock), text, todo);
  if (hint !== undefined) print(paint(hint, 'dim'));
}

async function warnIfHidden(context: Context, { id }: TodoView): Promise<void> {
  const filter = context.defaultFilter;
  if (filter === null) return;
  // The todo is stored, so a context that no longer works must not make this look like a failure.
  const newest = await context.find({ filter, sort: '-createdAt' }, 10).catch(() => null);
  if (newest?.every((todo) => todo.id !== id))
    say(`It is outside the context ${filter}, so "todo list" will not show it.`);
}

async function note(
  context: Context,
  text: string,
  flags: FieldFlags,
  clock: Clock,
): Promise<TodoView> {
  const { title, description, timeZone } = flags;
  const dueDate = readWhen('--due', flags.due, clock);
  const startDate = readWhen('--start', flags.start, clock);
  const { place, creation } = await readPlace(context, flags);
  const ofList = await readListFlags(context, await listOf(context, place), flags);
  const fields = {
    id: newId(),
    ...ofList.fields,
    ...place,
    description,
    timeZone: readTimeZone(timeZone),
    priority: readPriority(flags.priority),
    reminders: readReminders(flags.remind, clock),
    tags: readTags(flags.tag),
    startDate,
    dueDate,
    ...readRepeat(flags.repeat, { dueDate: dueDate ?? null, startDate: startDate ?? null }, clock),
  };
  const newListId = newId();
  const step: StepInput =
    title === undefined
      ? { name: 'quick-add-todo', body: { ...fields, text, newListId } }
      : { name: 'note-todo', body: { ...fields, title } };
  await context.run([...creation, ...ofList.creation, step]);

  const todo = await context.api.query('todo', { id: fields.id });
  const lists = await context.api.query('lists');
  const created = lists.filter(
    ({ id }) => id === newListId || (creation.length > 0 && id === place.listId),
  );
  for (const { name } of created) say(`Created the list "${name}".`);
  if (ofList.creation.length > 0) say(`Created the section "${flags.section ?? ''}".`);
  await context.show(todo, () => todoLine('Added', todo, lists, context.clock));
  context.warnAbout([todo]);
  return todo;
}
