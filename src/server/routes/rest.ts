import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { scanTodos } from '../../app/read/scan.ts';
import { findTodo, pageOfTodos, searchOf } from '../../app/read/todos.ts';
import type { CommandOutcome } from '../../domain/catalogue/api.ts';
import { COMMANDS, todoFields } from '../../domain/catalogue/commands.ts';
import * as field from '../../domain/catalogue/fields.ts';
import { selectionFields } from '../../domain/catalogue/queries.ts';
import * as replies from '../../domain/catalogue/replies.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { invalid, TickoffError } from '../../domain/errors.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import { FIELD_NAMES, fieldsIn, TODO_FIELDS, type FieldName } from '../../domain/todo-fields.ts';
import { viewOf, type Todo } from '../../domain/todo.ts';
import { taskNotFound } from '../http/errors.ts';
import { etagOf, namesEtag } from '../http/etag.ts';
import { jsonArray, streamOf } from '../http/streams.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header, JSON_TYPE, queryOf, type Route } from '../route.ts';

const LIST_QUERY = z.strictObject({
  ...selectionFields,
  completed: z.optional(z.enum(['true', 'false'])),
});
const STATUS_OF = { true: 'completed', false: 'pending', any: 'all' } as const;

function ignored(name: FieldName): z.ZodMiniType {
  const reply: z.ZodMiniType = TODO_FIELDS[name].reply();
  return z.optional(z.nullable(reply).check(z.meta({ description: 'Ignored.' })));
}

/** The fields that only the server sets are taken too, so that a todo can be sent back as it was read. */
const EDIT_BODY = z.strictObject({
  id: z.optional(field.id),
  title: z.optional(field.title),
  ...todoFields(),
  scope: z.optional(field.scope),
  ...Object.fromEntries(
    FIELD_NAMES.filter((name) => name !== 'id' && TODO_FIELDS[name].input === null).map((name) => [
      name,
      ignored(name),
    ]),
  ),
});

const SKIP_BODY = z.strictObject({ occurrence: z.optional(z.nullable(field.when)) });

export function idOf(request: FastifyRequest): string {
  const { id } = request.params as { id: string };
  if (!field.isUuid(id)) throw taskNotFound();
  return id.toLowerCase();
}

/** For an id that several shared lists have. Other parameters are ignored. */
export const TASK_QUERY = z.object({ listId: z.optional(field.id) });

export function listIdOf(request: FastifyRequest): string | undefined {
  return validate(TASK_QUERY, queryOf(request), 'query').listId;
}

function etagOfTodo(todo: Todo): string {
  return etagOf(JSON.stringify(viewOf(todo)));
}

export function envelopeOf({ restEnvelope }: Services['options']): {
  wrapped: (data: unknown) => unknown;
  schemaOf: (data: z.ZodMiniType) => z.ZodMiniType;
} {
  return {
    wrapped: (data) => (restEnvelope ? { success: true, data } : data),
    schemaOf: (data) => (restEnvelope ? z.object({ success: z.literal(true), data }) : data),
  };
}

export function restRoutes({ app, options, prefix }: Services): Route[] {
  const { wrapped, schemaOf } = envelopeOf(options);

  async function show(
    id: string,
    request: FastifyRequest,
    reply: FastifyReply,
    listId?: string,
  ): Promise<unknown> {
    const view = await app.view(callerOfRequest(request));
    let todo = await findTodo(view, id, listId);
    // A write that was stored is no 404, even if the task has been discarded since.
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    // A new parent may have taken it to another list.
    if (!isRead) todo ??= await findTodo(view, id);
    if (todo === undefined || (isRead && todo.discardedAt !== null)) throw taskNotFound();
    reply.header('etag', etagOfTodo(todo));
    return wrapped(viewOf(todo));
  }

  async function change(
    request: FastifyRequest,
    name: 'edit-todo' | 'skip-todo' | 'discard-todo',
    body: { id: string; listId?: string; fromListId?: string },
  ): Promise<CommandOutcome> {
    const expected = header(request, 'if-match');
    const precondition = (draft: Draft): void => {
      const todo = draft.findTodo(body.id);
      if (todo?.discardedAt !== null) throw taskNotFound();
      if (expected === undefined || namesEtag(expected, etagOfTodo(todo))) return;
      throw new TickoffError('precondition_failed', 'The task has changed since you read it');
    };
    const idempotencyKey = header(request, 'idempotency-key');
    return app.command(callerOfRequest(request), name, body, { idempotencyKey, precondition });
  }

  async function create(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const body = validate(COMMANDS['note-todo'].body, request.body);
    const { todoId } = await app.command(
      callerOfRequest(request),
      'note-todo',
      { ...body, priority: body.priority ?? 'medium' },
      { idempotencyKey: header(request, 'idempotency-key') },
    );
    if (todoId === null) throw new Error('note-todo named no todo');
    return show(todoId, request, reply.header('location', `${prefix}/api/tasks/${todoId}`));
  }

  async function list(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const { completed = 'any', ...rest } = validate(LIST_QUERY, queryOf(request), 'query');
    const selection = { ...rest, status: STATUS_OF[completed] };
    const view = await app.view(callerOfRequest(request));
    if (selection.limit === undefined) {
      const brackets: [string, string] = options.restEnvelope
        ? ['{"success":true,"data":[', ']}']
        : ['[', ']'];
      reply.type(JSON_TYPE);
      return streamOf(
        jsonArray(scanTodos(view, await searchOf(view, selection)), viewOf, brackets),
      );
    }
    const { todos, next } = await pageOfTodos(view, selection);
    if (next !== null) {
      const query = new URLSearchParams({
        ...(request.query as Record<string, string>),
        cursor: next,
      });
      reply.header('link', `<${prefix}/api/tasks?${query.toString()}>; rel="next"`);
    }
    return wrapped(todos.map(viewOf));
  }

  async function edit(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const id = idOf(request);
    const body = validate(EDIT_BODY, request.body);
    if ((body.id ?? id) !== id) throw invalid('id', 'differs from the id in the address');
    const fromListId = listIdOf(request);
    const edited = { ...fieldsIn(body), id, fromListId, scope: body.scope };
    const { alsoCompleted } = await change(request, 'edit-todo', edited);
    if (alsoCompleted) reply.header('also-completed', alsoCompleted.join(', '));
    return show(id, request, reply, body.listId ?? fromListId);
  }

  async function skip(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
    const id = idOf(request);
    const listId = listIdOf(request);
    await change(request, 'skip-todo', { ...validate(SKIP_BODY, request.body ?? {}), id, listId });
    return show(id, request, reply, listId);
  }

  const all = { path: '/api/tasks', group: 'REST', access: 'user', status: 200 } as const;
  const one = { ...all, path: '/api/tasks/:id', query: TASK_QUERY };
  const task = schemaOf(replies.todo);
  const editing = {
    ...one,
    summary: 'Change the fields sent and leave the rest.',
    body: EDIT_BODY,
    headers: ['Idempotency-Key', 'If-Match', 'Time-Zone'],
    reply: task,
    handle: edit,
  } satisfies Partial<Route>;
  return [
    {
      ...all,
      method: 'POST',
      name: 'create-task',
      summary: 'Create a task. Its priority is medium unless you give one.',
      body: COMMANDS['note-todo'].body,
      headers: ['Idempotency-Key', 'Time-Zone'],
      status: 201,
      reply: task,
      handle: create,
    },
    {
      ...all,
      method: 'GET',
      name: 'list-tasks',
      summary: 'Every task, completed ones too. With limit, one page and a Link to the next.',
      query: LIST_QUERY,
      headers: ['Time-Zone'],
      reply: schemaOf(z.array(replies.todo)),
      handle: list,
    },
    {
      ...one,
      method: 'GET',
      name: 'get-task',
      summary: 'One task, with its ETag.',
      reply: task,
      handle: (request, reply) => show(idOf(request), request, reply, listIdOf(request)),
    },
    { ...editing, method: 'PUT', name: 'put-task' },
    { ...editing, method: 'PATCH', name: 'patch-task' },
    {
      ...editing,
      method: 'POST',
      path: '/api/tasks/:id/skip',
      name: 'skip-task',
      summary: 'Move a repeat on without completing it.',
      body: SKIP_BODY,
      handle: skip,
    },
    {
      ...one,
      method: 'DELETE',
      name: 'delete-task',
      summary: 'Discard a task. It can be restored or undone.',
      headers: ['Idempotency-Key', 'If-Match'],
      status: 204,
      async handle(request) {
        await change(request, 'discard-todo', { id: idOf(request), listId: listIdOf(request) });
      },
    },
  ];
}
