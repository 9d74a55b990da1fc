import type { FastifyReply } from 'fastify';
import { isResourceName } from '../../../app/caldav/resources.ts';
import { moveIntent, UidConflict } from '../../../app/caldav/todo-intents.ts';
import { invalid, TickoffError } from '../../../domain/errors.ts';
import { header } from '../../route.ts';
import { notFound } from '../errors.ts';
import { preconditionsOf, type Exchange } from '../exchange.ts';

export async function move(exchange: Exchange): Promise<FastifyReply> {
  const { request, reply, app, view, target, paths, members } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  if (target.kind !== 'task') throw new TickoffError('forbidden', 'Only a task can be moved');
  const destination = paths.resolveHref(header(request, 'destination') ?? '');
  if (destination.kind !== 'task' || !isResourceName(destination.name)) {
    throw invalid('Destination', 'must be a name in one of your lists');
  }
  const from = { listId: target.collection.list.id, name: target.name };
  const to = { listId: destination.collection.list.id, name: destination.name };
  if (from.listId === to.listId && from.name === to.name)
    throw new TickoffError('forbidden', 'A task cannot be moved onto itself');
  try {
    await app.submit(
      view.caller,
      moveIntent(from, to, preconditionsOf(exchange), members.preserve),
    );
  } catch (error) {
    const isTaken = error instanceof UidConflict && error.holder.name === to.name;
    if (!isTaken || header(request, 'overwrite') !== 'F') throw error;
    throw new TickoffError('precondition_failed', 'There is a task of this name already');
  }
  return reply.code(201).send();
}
