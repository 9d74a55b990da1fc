import type { FastifyReply } from 'fastify';
import { deleteIntent } from '../../../app/caldav/todo-intents.ts';
import { TickoffError } from '../../../domain/errors.ts';
import { notFound } from '../errors.ts';
import { preconditionsOf, type Exchange } from '../exchange.ts';

export async function remove(exchange: Exchange): Promise<FastifyReply> {
  const { reply, app, view, target, members } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  if (target.kind === 'task') {
    const address = { listId: target.collection.list.id, name: target.name };
    await app.submit(
      view.caller,
      deleteIntent(address, preconditionsOf(exchange), members.preserve),
    );
  } else if (target.kind === 'list' && !target.collection.list.inbox) {
    await app.command(view.caller, 'discard-list', { id: target.collection.list.id });
  } else {
    throw new TickoffError(
      'forbidden',
      'Only tasks, and lists other than the Inbox, can be deleted',
    );
  }
  return reply.code(204).send();
}
