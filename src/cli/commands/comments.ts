import { text as readAll } from 'node:stream/consumers';
import type { CommentView } from '../../domain/catalogue/replies.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure, UsageError } from '../failure.ts';
import { newId } from '../new-id.ts';
import { paint } from '../output/terminal.ts';
import { shortId, shownWhen } from '../output/todos.ts';

export async function commentsOn(
  { api }: Context,
  { id: todoId, listId }: TodoView,
): Promise<CommentView[]> {
  const comments: CommentView[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.query('comments', { todoId, listId, limit: LIMITS.pageSize, cursor });
    comments.push(...page.comments);
    cursor = page.next ?? undefined;
  } while (cursor !== undefined);
  return comments;
}

/** The text is indented, so that none of its lines can pass for the head of another's comment. */
export function commentLines({ clock }: Context, comments: readonly CommentView[]): string[] {
  return comments.flatMap(({ id, name, email, createdAt, editedAt, text }) => [
    [
      paint(shortId(id), 'dim'),
      paint(name ?? email ?? '', 'cyan'),
      paint(shownWhen(createdAt, clock) + (editedAt ? ', edited' : ''), 'dim'),
    ]
      .filter(Boolean)
      .join('  '),
    ...text.split(/\r?\n/).map((line) => `  ${paint(line)}`),
  ]);
}

export async function showComments(context: Context, idPrefix: string): Promise<void> {
  const comments = await commentsOn(context, await context.todo(idPrefix));
  await context.showAll(comments, 'There are no comments.', () =>
    Promise.resolve(commentLines(context, comments)),
  );
}

async function commentWith(
  context: Context,
  todo: TodoView,
  idPrefix: string,
): Promise<CommentView> {
  const [found, second] = (await commentsOn(context, todo)).filter(({ id }) =>
    id.startsWith(idPrefix.toLowerCase()),
  );
  if (found !== undefined && second === undefined) return found;
  throw new Failure(
    `${found ? 'Several comments have' : 'No comment has'} an id that begins with "${idPrefix}". "todo comments ${shortId(todo.id)}" shows them.`,
  );
}

export async function comment(
  context: Context,
  idPrefix: string,
  words: string[],
  { edit, rm }: { edit?: string; rm?: string },
): Promise<void> {
  if ((rm === undefined) === (words.length === 0))
    throw new UsageError(
      rm === undefined
        ? `The text is missing. Try: todo comment ${idPrefix} Looks good`
        : '--rm takes no text.',
    );
  const todo = await context.todo(idPrefix);
  const report = (verb: string, value: CommentView): Promise<void> =>
    context.show(
      value,
      () =>
        `${paint(verb, 'green')} ${paint(shortId(todo.id), 'dim')} ${paint(todo.title, 'bold')}`,
    );
  if (rm !== undefined) {
    const unwanted = await commentWith(context, todo, rm);
    await context.run([{ name: 'discard-comment', body: { id: unwanted.id } }]);
    return report('Discarded a comment on', unwanted);
  }
  const text = words.join(' ') === '-' ? await readAll(process.stdin) : words.join(' ');
  const id = edit === undefined ? newId() : (await commentWith(context, todo, edit)).id;
  await context.run([
    edit === undefined
      ? { name: 'comment-on-todo', body: { id: todo.id, commentId: id, text } }
      : { name: 'edit-comment', body: { id, text } },
  ]);
  await report(
    edit === undefined ? 'Commented on' : 'Edited a comment on',
    await commentWith(context, todo, id),
  );
}
