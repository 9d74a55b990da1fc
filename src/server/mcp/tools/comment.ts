import * as z from 'zod/mini';
import { mentioned, mentionMarks } from '../../../domain/rules/comments.ts';
import type { TodoView } from '../../../domain/todo.ts';
import { report, withoutEmpty } from '../answers.ts';
import type { Call } from '../call.ts';
import { batch, described, todoId, tool } from '../tool.ts';

/** Without these, an assistant tells the person that it has asked someone who never hears of it. */
async function unheardMentions(call: Call, todo: TodoView, text: string): Promise<string[]> {
  const members = (await call.lists()).find(({ id }) => id === todo.listId)?.members ?? [];
  return mentionMarks(text)
    .filter((mark) => mentioned(members, mark) === undefined)
    .map(
      (mark) =>
        `"${todo.title}": ${mark} does not name one member of its list, so that mention reached nobody. get_lists shows the members.`,
    );
}

export const commentOnTodos = tool({
  name: 'comment_on_todos',
  title: 'Comment on todos',
  description:
    "Adds comments to todos, in the person's name: a note on progress, or a word to the others on a shared list, who can read it. get_todo reads comments.",
  effect: 'adds',
  input: {
    comments: batch(
      z.strictObject({
        id: todoId,
        text: described(z.string(), 'Markdown. @name notifies a member of the list.'),
      }),
    ),
  },
  async run(call, { comments }) {
    const bodies = [];
    const warnings: string[] = [];
    for (const { id, text } of comments) {
      const todo = await call.todo(id, 'pending', 'completed');
      bodies.push({ id: todo.id, text });
      warnings.push(...(await unheardMentions(call, todo, text)));
    }
    await call.run(bodies.map((body) => ({ name: 'comment-on-todo', body })));
    return {
      commentsAdded: bodies.length,
      ...(await report(
        call,
        bodies.map(({ id }) => id),
      )),
      ...withoutEmpty({ warnings }),
    };
  },
});
