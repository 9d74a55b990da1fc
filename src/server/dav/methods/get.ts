import type { FastifyReply } from 'fastify';
import { findResource } from '../../../app/caldav/reads.ts';
import { namesEtag } from '../../http/etag.ts';
import { header } from '../../route.ts';
import { notFound } from '../errors.ts';
import { preconditionsOf, type Exchange } from '../exchange.ts';
import { TASK_TYPE } from '../member-responses.ts';

export async function get(exchange: Exchange): Promise<FastifyReply> {
  const { request, reply, view, target, members } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  if (target.kind !== 'task') {
    return reply.type('text/plain; charset=utf-8').send('This address is for a CalDAV client.\n');
  }
  const resource = await findResource(view, target.collection.list.id, target.name);
  if (resource === undefined) throw notFound();
  preconditionsOf(exchange)(resource);
  const { etag, content } = members.render(resource);
  reply.header('etag', etag);
  if (namesEtag(header(request, 'if-none-match') ?? '', etag)) return reply.code(304).send();
  return reply.type(TASK_TYPE).send(content.text);
}
