import { parseQuickAdd, type QuickAdd } from '../../domain/quick-add/parse.ts';
import type { TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { UsageError } from '../failure.ts';
import { shortId } from '../output/todos.ts';

/** Single words that end names too: "Read entertainment weekly", "Cancel usa today". */
const OFTEN_IN_NAMES = /^(?:\p{L}+ly|today|tonight|everyday|\p{L}+day)$/iu;

/** Tells a person how to get back a word that may have been part of the title. */
export function keepHint({ parts }: QuickAdd, text: string, todo: TodoView): string | undefined {
  const [part, other] = parts.filter(({ kind }) => kind === 'date' || kind === 'repeat');
  if (part === undefined || other !== undefined || !OFTEN_IN_NAMES.test(part.text))
    return undefined;
  if (!text.slice(0, part.start).includes(todo.title)) return undefined;
  return `If "${part.text}" belongs to the title: todo keep ${shortId(todo.id)} ${part.text}`;
}

/** Puts words that were read as a date or a repeat back on the title, and clears what they set. */
export async function keep(context: Context, idPrefix: string, words: string[]): Promise<void> {
  const todo = await context.todo(idPrefix);
  const text = words.join(' ');
  const { title, repeat, dueDate } = parseQuickAdd(`Todo ${text}`, context.clock);
  if (title !== 'Todo' || dueDate === null) {
    throw new UsageError(
      `"${text}" is not a date or a repeat. To change a title: todo edit --title`,
    );
  }
  const { id } = todo;
  const cleared = repeat === null ? { dueDate: null } : { dueDate: null, repeat: null };
  await context.run([
    { name: 'reschedule-todo', body: { id, ...cleared } },
    { name: 'rename-todo', body: { id, title: `${todo.title} ${text}` } },
  ]);
  await context.report('Changed', [todo]);
}
