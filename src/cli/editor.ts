import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exactWhen } from '../domain/dates/describe.ts';
import { isDay } from '../domain/dates/when.ts';
import { messageOf } from '../domain/errors.ts';
import { describeRepeat } from '../domain/repeats/describe.ts';
import { printable } from '../domain/text/safe.ts';
import type { TodoView } from '../domain/todo.ts';
import { Failure, UsageError } from './failure.ts';
import { readTags, readWhen, type EditFlags } from './field-flags.ts';
import { variable } from './installation.ts';
import { shortId } from './output/todos.ts';
import type { Context } from './context.ts';

const HEADINGS = ['Title', 'List', 'Due', 'Start', 'Repeat', 'Priority', 'Tags'] as const;
type Form = Record<(typeof HEADINGS)[number] | 'description', string>;

const HINT =
  '# Leave a field empty to clear it. The description, in Markdown, follows the blank line.';

async function formOf({ api, clock }: Context, todo: TodoView): Promise<Form> {
  const lists = await api.query('lists');
  return {
    Title: todo.title,
    List: lists.find(({ id }) => id === todo.listId)?.name ?? '',
    Due: todo.dueDate === null ? '' : exactWhen(todo.dueDate, clock),
    Start: todo.startDate === null ? '' : exactWhen(todo.startDate, clock),
    Repeat: todo.repeat === null ? '' : describeRepeat(todo.repeat),
    Priority: todo.priority,
    Tags: todo.tags.join(', '),
    description: todo.description,
  };
}

function textOf(form: Form): string {
  return [
    HINT,
    ...HEADINGS.map((heading) => `${heading}: ${printable(form[heading])}`),
    '',
    form.description,
    '',
  ].join('\n');
}

function parse(text: string): Partial<Form> {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const blank = lines.findIndex((line) => line.trim() === '');
  const head = blank === -1 ? lines : lines.slice(0, blank);
  const form: Partial<Form> = {
    description: lines
      .slice(head.length + 1)
      .join('\n')
      .trimEnd(),
  };
  for (const line of head.filter((candidate) => !candidate.startsWith('#'))) {
    const heading = HEADINGS.find((name) =>
      line.toLowerCase().startsWith(`${name.toLowerCase()}:`),
    );
    if (heading === undefined)
      throw new Failure(`"${line}" is none of the fields ${HEADINGS.join(', ')}.`);
    form[heading] = line.slice(heading.length + 1).trim();
  }
  if (form.Title === undefined) throw new Failure('The Title line is missing.');
  return form;
}

/** Only what was really edited is sent, so that another device's edit in the meantime survives. */
function flagsOf(before: Partial<Form>, after: Partial<Form>, { clock }: Context): EditFlags {
  const edited = (name: keyof Form): string | undefined =>
    after[name] === before[name] ? undefined : after[name];
  const [oldTags, newTags] = [
    readTags([before.Tags ?? '']),
    readTags([after.Tags ?? before.Tags ?? '']),
  ];
  const dueDate = readWhen('Due', edited('Due'), clock);
  return {
    title: edited('Title'),
    description: edited('description'),
    list: edited('List') === '' ? 'Inbox' : edited('List'),
    due: edited('Due'),
    allDay: typeof dueDate === 'string' && isDay(dueDate),
    start: edited('Start'),
    repeat: edited('Repeat'),
    priority: edited('Priority'),
    ...(edited('Tags') !== undefined && {
      tag: newTags.filter((tag) => !oldTags.includes(tag)),
      untag: oldTags.filter((tag) => !newTags.includes(tag)),
    }),
  };
}

export async function editInEditor(
  context: Context,
  todo: TodoView,
  save: (flags: EditFlags) => Promise<void>,
): Promise<void> {
  const fallback = process.stdin.isTTY
    ? process.platform === 'win32'
      ? 'notepad'
      : 'vi'
    : undefined;
  const editor = variable(process.env, 'VISUAL') ?? variable(process.env, 'EDITOR') ?? fallback;
  if (editor === undefined)
    throw new UsageError('Give flags such as --title or --due, or set EDITOR.');
  const original = textOf(await formOf(context, todo));
  const folder = mkdtempSync(join(tmpdir(), 'todo-'));
  const path = join(folder, `${shortId(todo.id)}.md`);
  writeFileSync(path, original);
  // Through the shell, because EDITOR may carry arguments, as in "code --wait".
  const { status } = spawnSync(`${editor} "${path}"`, { shell: true, stdio: 'inherit' });
  const text = readFileSync(path, 'utf8');
  try {
    if (status !== 0) throw new Failure(`The editor (${editor}) failed, so nothing was changed.`);
    await save(flagsOf(parse(original), parse(text), context));
  } catch (error) {
    if (text !== original) throw new Failure(messageOf(error), [`Your text is kept in ${path}`]);
    rmSync(folder, { recursive: true });
    throw error;
  }
  rmSync(folder, { recursive: true });
}
