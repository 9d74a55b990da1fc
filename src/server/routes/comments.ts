// Comments in the REST API.
import { createHash, randomUUID } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { commentWithId, pageOfComments } from '../../app/read/comments.ts';
import * as field from '../../domain/catalogue/fields.ts';
import { selectionFields } from '../../domain/catalogue/queries.ts';
import * as replies from '../../domain/catalogue/replies.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { LIMITS } from '../../domain/limits.ts';
import { noSuchComment } from '../../domain/rules/comments.ts';
import { taskNotFound } from '../http/errors.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header, queryOf, type Route } from '../route.ts';

const BODY = z.strictObject({ text: field.label(LIMITS.comment) });
const IN_LIST = z.object({ listId: z.optional(field.id) });
const PAGE = z.extend(IN_LIST, { limit: selectionFields.limit, cursor: selectionFields.cursor });

function idOf(request: FastifyRequest, notFound: (id: string) => Error): string {
  const { id } = request.params as { id: string };
  if (!field.isUuid(id)) throw notFound(id);
  return id.toLowerCase();
}

function uuidOf(text: string): string {
  const digits = createHash('sha256').update(text).digest('hex');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

export function commentRoutes({ app, options, prefix }: Services): Route[] {
  const wrapped = (data: unknown): unknown =>
    options.restEnvelope ? { success: true, data } : data;
  const schemaOf = (data: z.ZodMiniType): z.ZodMiniType =>
    options.restEnvelope ? z.object({ success: z.literal(true), data }) : data;
  const keyed = (request: FastifyRequest): { idempotencyKey: string | undefined } => ({
    idempotencyKey: header(request, 'idempotency-key'),
  });
  const show = async (request: FastifyRequest, id: string): Promise<unknown> =>
    wrapped(await commentWithId(await app.view(callerOfRequest(request)), id));

  const ofTask = { path: '/api/tasks/:id/comments', group: 'REST', access: 'user' } as const;
  const one = {
    ...ofTask,
    path: '/api/comments/:id',
    headers: ['Idempotency-Key'],
  } satisfies Partial<Route>;
  return [
    {
      ...ofTask,
      method: 'GET',
      name: 'list-task-comments',
      summary: "A page of a task's comments, oldest first, and a Link to the next.",
      query: PAGE,
      status: 200,
      reply: schemaOf(z.array(replies.comment)),
      async handle(request, reply) {
        const [todoId, page] = [
          idOf(request, taskNotFound),
          validate(PAGE, queryOf(request), 'query'),
        ];
        const { comments, next } = await pageOfComments(await app.view(callerOfRequest(request)), {
          ...page,
          todoId,
        });
        if (next !== null) {
          const query = new URLSearchParams({
            ...(request.query as Record<string, string>),
            cursor: next,
          });
          reply.header(
            'link',
            `<${prefix}/api/tasks/${todoId}/comments?${query.toString()}>; rel="next"`,
          );
        }
        return wrapped(comments);
      },
    },
    {
      ...ofTask,
      method: 'POST',
      name: 'create-task-comment',
      summary: 'Comment on a task, in Markdown.',
      query: IN_LIST,
      body: BODY,
      headers: ['Idempotency-Key'],
      status: 201,
      reply: schemaOf(replies.comment),
      async handle(request) {
        const [caller, id, key] = [
          callerOfRequest(request),
          idOf(request, taskNotFound),
          keyed(request),
        ];
        // A retry has to be the same command, so with a key the id follows from that.
        const commentId =
          key.idempotencyKey === undefined
            ? randomUUID()
            : uuidOf(`${caller.userId} ${key.idempotencyKey}`);
        const body = {
          ...validate(BODY, request.body),
          ...validate(IN_LIST, queryOf(request), 'query'),
          id,
          commentId,
        };
        await app.command(caller, 'comment-on-todo', body, key);
        return show(request, commentId);
      },
    },
    {
      ...one,
      method: 'PATCH',
      name: 'patch-comment',
      summary: 'Change the text of your own comment.',
      body: BODY,
      status: 200,
      reply: schemaOf(replies.comment),
      async handle(request) {
        const id = idOf(request, noSuchComment);
        await app.command(
          callerOfRequest(request),
          'edit-comment',
          { ...validate(BODY, request.body), id },
          keyed(request),
        );
        return show(request, id);
      },
    },
    {
      ...one,
      method: 'DELETE',
      name: 'delete-comment',
      summary: 'Discard your own comment.',
      status: 204,
      async handle(request) {
        await app.command(
          callerOfRequest(request),
          'discard-comment',
          { id: idOf(request, noSuchComment) },
          keyed(request),
        );
      },
    },
  ];
}
