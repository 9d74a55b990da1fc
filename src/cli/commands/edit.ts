import type { StepInput } from '../../domain/catalogue/commands.ts';
import { isDay, type When } from '../../domain/dates/when.ts';
import { dayOf, type Clock } from '../../domain/dates/zone.ts';
import { onNewDay } from '../../domain/rules/schedule.ts';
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
  type EditFlags,
} from '../field-flags.ts';
import { readListFlags, type ListFields } from '../list-flags.ts';
import { say } from '../output/terminal.ts';
import { listName, type Context } from '../context.ts';
import { chosen, type ChoiceFlags } from '../choosing/chosen.ts';
import { NoSuchTodo } from '../choosing/named.ts';
import { flagsMeantBy } from '../typed-fields.ts';

/** A new day keeps the time of day, unless --all-day takes it away. */
function dueDateOf(todo: TodoView, flags: EditFlags, clock: Clock): When | null | undefined {
  const given = readWhen('--due', flags.due, clock);
  if (flags.allDay) {
    const when = given === undefined ? todo.dueDate : given;
    return when && dayOf(when, clock.timeZone);
  }
  return given && isDay(given) ? onNewDay(todo.dueDate, given, todo.timeZone, clock) : given;
}

function stepsFor(todo: TodoView, flags: EditFlags, place: object, clock: Clock): StepInput[] {
  const { id } = todo;
  const { title, description, timeZone } = flags;
  const dueDate = dueDateOf(todo, flags, clock);
  const startDate = readWhen('--start', flags.start, clock);
  const dates = {
    dueDate: dueDate === undefined ? todo.dueDate : dueDate,
    startDate: startDate === undefined ? todo.startDate : startDate,
  };
  const fields = {
    ...place,
    title,
    description,
    timeZone: readTimeZone(timeZone),
    priority: readPriority(flags.priority),
    reminders: readReminders(flags.remind, clock),
    startDate,
    dueDate,
    ...readRepeat(flags.repeat, dates, clock),
  };
  const steps: StepInput[] = [];
  if (Object.values(fields).some((value) => value !== undefined))
    steps.push({ name: 'edit-todo', body: { id, ...fields, scope: flags.scope } });
  if (flags.untag) steps.push({ name: 'untag-todo', body: { id, tags: readTags(flags.untag) } });
  if (flags.tag) steps.push({ name: 'tag-todo', body: { id, tags: readTags(flags.tag) } });
  return steps;
}

async function apply(context: Context, todos: TodoView[], flags: EditFlags): Promise<void> {
  const clock = clockFor(flags, context.clock);
  const { place, creation } = await readPlace(context, flags);
  const destination = place.parentId ? (await context.todo(place.parentId)).listId : place.listId;
  const ofLists = new Map<string, ListFields>();
  for (const listId of new Set(todos.map((todo) => destination ?? todo.listId)))
    ofLists.set(listId, await readListFlags(context, listId, flags));
  const sections = [...ofLists.values()].flatMap((ofList) => ofList.creation);
  const each = todos.flatMap((todo) =>
    stepsFor(todo, flags, { ...place, ...ofLists.get(destination ?? todo.listId)?.fields }, clock),
  );
  // Side by side, the edits count as one that names several todos, and a family moves as a whole.
  const steps = each.sort(
    (a, b) => Number(b.name === 'edit-todo') - Number(a.name === 'edit-todo'),
  );
  for (const side of ['before', 'after'] as const) {
    const anchor = flags[side] === undefined ? undefined : await context.todo(flags[side]);
    // Each lands right beside the anchor, so going after it takes them last first.
    for (const { id } of anchor === undefined
      ? []
      : side === 'before'
        ? todos
        : todos.toReversed()) {
      steps.push({ name: 'reorder-todo', body: { id, [side]: anchor?.id } });
    }
  }
  if (steps.length === 0) {
    say('Nothing was changed.');
    return;
  }
  await context.run([...creation, ...sections, ...steps]);
  if (creation.length > 0) say(`Created the list "${listName(flags.list ?? '')}".`);
  if (sections.length > 0) say(`Created the section "${flags.section ?? ''}".`);
  const edited = await context.report('Edited', todos);
  if ((flags.due ?? flags.start ?? flags.repeat) !== undefined) context.warnAbout(edited);
}

export async function edit(
  context: Context,
  ids: string[],
  { where, yes: _yes, context: _context, ...flags }: EditFlags & ChoiceFlags,
): Promise<void> {
  if (where !== undefined && Object.keys(flags).length === 0)
    throw new UsageError('--where needs flags that say what to change, such as --due or --tag.');
  const todos = await chosen(
    context,
    ids,
    { where },
    { verb: 'Edit', statuses: ['pending', 'completed'] },
  ).catch((error: unknown) => {
    if (!(error instanceof NoSuchTodo) || ids.length < 2) throw error;
    const meant = flagsMeantBy(ids, context.clock);
    throw meant === null
      ? new NoSuchTodo(error.message, ['A new title goes after --title.'])
      : new UsageError(`Changes go after flags. Try: todo edit ${meant}`);
  });
  if (flags.scope !== undefined && (flags.due ?? flags.start ?? flags.allDay) === undefined)
    throw new UsageError('--scope says what a new date is for, so it needs --due or --start.');
  if (Object.keys(flags).length > 0) return apply(context, todos, flags);
  const [todo] = todos;
  if (todo === undefined || todos.length > 1) {
    throw new UsageError(
      'The editor takes one todo. To change several, use flags such as --due or --tag.',
    );
  }
  await context.askWhatWaits();
  const { editInEditor } = await import('../editor.ts');
  await editInEditor(context, todo, (edited) => apply(context, [todo], edited));
}
