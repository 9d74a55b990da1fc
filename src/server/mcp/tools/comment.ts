import * as z from 'zod/mini';
import { report } from '../answers.ts';
import { batch, described, todoId, tool } from '../tool.ts';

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
    for (const { id, text } of comments)
      bodies.push({ id: (await call.todo(id, 'pending', 'completed')).id, text });
    await call.run(bodies.map((body) => ({ name: 'comment-on-todo', body })));
    return {
      commentsAdded: bodies.length,
      ...(await report(
        call,
        bodies.map(({ id }) => id),
      )),
    };
  },
});
