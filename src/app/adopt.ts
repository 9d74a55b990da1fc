import { hash } from 'node:crypto';
import { isUuid } from '../domain/catalogue/fields.ts';
import { asUuid } from '../domain/uuid.ts';
import { LIMITS } from '../domain/limits.ts';
import { noteTodo } from '../domain/rules/note.ts';
import { cut, isLongerThan } from '../domain/text/length.ts';
import type { App } from './app.ts';
import { LOCAL_CALLER } from './caller.ts';

interface PlainTodo {
  id: string;
  title: string;
  description: string;
  createdAt: string;
}

const AT_ONCE = 500;

/**
 * Notes the todos that a simpler server left in the database, in the first user's Inbox. It can
 * be cut short, or run by several servers at once: a todo that is already there is passed over.
 */
export async function adoptPlainTodos(app: App): Promise<{ adopted: number; unfit: number }> {
  const { plainTodos } = app.store;
  const outcome = { adopted: 0, unfit: 0 };
  if (plainTodos === undefined) return outcome;
  const waiting: PlainTodo[] = [];
  for await (const document of plainTodos.read()) {
    const todo = plainTodoOf(document);
    outcome[todo === null ? 'unfit' : 'adopted']++;
    if (todo !== null && waiting.push(todo) === AT_ONCE) await note(app, waiting.splice(0));
  }
  if (waiting.length > 0) await note(app, waiting);
  if (outcome.adopted > 0) await plainTodos.markAdopted();
  return outcome;
}

async function note(app: App, todos: PlainTodo[]): Promise<void> {
  await app.submit(LOCAL_CALLER, {
    command: 'adopt-todos',
    group: 'adopt-todos',
    async prepare(reader) {
      await reader.load(todos.map(({ id }) => id));
      return {
        decide(draft) {
          for (const { createdAt, ...body } of todos)
            if (draft.findTodo(body.id) === undefined) noteTodo(draft, body, createdAt);
        },
      };
    },
  });
}

/** A title that is too long for Tickoff is cut, and kept whole as the description. */
function plainTodoOf({ id, timestamp, title }: Record<string, unknown>): PlainTodo | null {
  if (typeof id !== 'string' || typeof title !== 'string') return null;
  if (typeof timestamp !== 'number' && !(timestamp instanceof Date)) return null;
  const created = new Date(timestamp);
  if (!(created.getUTCFullYear() >= 1 && created.getUTCFullYear() <= 9999)) return null;
  const text = title.replaceAll('\0', '\ufffd').toWellFormed().trim() || '(no title)';
  return {
    // Always the same for one id, so that a second run knows the todo again.
    id: isUuid(id) ? id.toLowerCase() : asUuid(hash('sha256', id)),
    title: cut(text, LIMITS.title).trimEnd(),
    description: isLongerThan(text, LIMITS.title) ? cut(text, LIMITS.description) : '',
    createdAt: created.toISOString(),
  };
}
