import type { FastifyReply } from 'fastify';
import { findResource } from '../../../app/caldav/reads.ts';
import { isResourceName, LONGEST_RESOURCE_NAME } from '../../../app/caldav/resources.ts';
import { uploadIntent, type Found } from '../../../app/caldav/upload-intent.ts';
import { invalid, TickoffError } from '../../../domain/errors.ts';
import { requireRole } from '../../../domain/list.ts';
import { sortNumberIn } from '../../../formats/ical/sort-order.ts';
import type { Component } from '../../../formats/ical/syntax.ts';
import { idOfUid } from '../../../formats/ical/uid.ts';
import { compareUpload, type Served } from '../../../formats/ical/upload.ts';
import { etagOf, namesEtag } from '../../http/etag.ts';
import { header } from '../../route.ts';
import { checkedCalendar } from '../calendar-body.ts';
import { notFound } from '../errors.ts';
import { preconditionsOf, type Exchange } from '../exchange.ts';
import { baseOfEtag, baseOfUpload } from '../upload-base.ts';

/** The version that the client has edited. Throws if that is not the one that it demands. */
async function baseOf(
  exchange: Exchange,
  found: Found,
  upload: Component,
  isUnconditional: boolean,
): Promise<Served | undefined> {
  const { request, members, view } = exchange;
  const { current, own } = found;
  const match = header(request, 'if-match');
  if (own && current && match !== undefined && !namesEtag(match, members.etagOf(current))) {
    const earlier = await baseOfEtag(members, own, found.versions(), match, view.caller.userId);
    if (earlier !== undefined) return earlier;
  }
  preconditionsOf(exchange)(current);
  if (own === undefined) return undefined;
  const earlier = isUnconditional
    ? await baseOfUpload(members, own, found.versions(), upload)
    : undefined;
  return earlier ?? members.serve(own);
}

export async function put(exchange: Exchange): Promise<FastifyReply> {
  const { request, reply, app, view, target, members, body } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  if (target.kind !== 'task')
    throw new TickoffError('method_not_allowed', 'Only a task can be PUT');
  const { name, collection } = target;
  if (!isResourceName(name)) {
    throw invalid('name', `must be at most ${LONGEST_RESOURCE_NAME} printable characters`);
  }
  const { calendar, task } = checkedCalendar(body);
  const { userId } = view.caller;
  requireRole(collection.list, userId, 'editor');
  const [listId, id] = [collection.list.id, idOfUid(task.uid)];
  const isUnconditional =
    (header(request, 'if-match') ?? header(request, 'if-none-match')) === undefined;
  let status = 201;
  await app.submit(
    view.caller,
    uploadIntent({
      listId,
      name,
      id,
      userId,
      parentId: task.fields.parentId,
      isUnconditional,
      async compare(found) {
        const order = await members.loadOrder(collection);
        const base = await baseOf(exchange, found, calendar, isUnconditional);
        status = found.current === undefined ? 201 : 204;
        const upload = compareUpload(calendar, base, found.own?.todo, members.client, view.clock);
        const number = sortNumberIn(calendar);
        const isPlaced = number !== undefined && number !== (base && sortNumberIn(base.calendar));
        return isPlaced
          ? { ...upload, place: { number, order: order.orderFor(id, number) } }
          : upload;
      },
    }),
  );
  // Without an ETag, the client knows to fetch what has become of its upload.
  await members.loadOrder(collection);
  const stored = await findResource(view, listId, name);
  const served = stored && members.render(stored);
  if (served && body.equals(Buffer.from(served.content.text))) reply.header('etag', served.etag);
  // The edit went to a todo that has left this address. Evolution would fetch it, and report the 404 as a failure.
  if (stored === undefined) reply.header('etag', etagOf(body.toString()));
  return reply.code(status).send();
}
