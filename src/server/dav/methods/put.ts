import type { FastifyReply } from 'fastify';
import { findResource } from '../../../app/caldav/reads.ts';
import { isResourceName, LONGEST_RESOURCE_NAME } from '../../../app/caldav/resources.ts';
import { uploadIntent } from '../../../app/caldav/todo-intents.ts';
import { invalid, TickoffError } from '../../../domain/errors.ts';
import { idOfUid } from '../../../formats/ical/uid.ts';
import { compareUpload } from '../../../formats/ical/upload.ts';
import { checkedCalendar } from '../calendar-body.ts';
import { notFound } from '../errors.ts';
import { preconditionsOf, type Exchange } from '../exchange.ts';

export async function put(exchange: Exchange): Promise<FastifyReply> {
  const { reply, app, view, target, members, body } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  if (target.kind !== 'task')
    throw new TickoffError('method_not_allowed', 'Only a task can be PUT');
  const { name } = target;
  if (!isResourceName(name)) {
    throw invalid('name', `must be at most ${LONGEST_RESOURCE_NAME} printable characters`);
  }
  const { calendar, task } = checkedCalendar(body);
  const listId = target.collection.list.id;
  const check = preconditionsOf(exchange);
  let status = 201;
  await app.submit(
    view.caller,
    uploadIntent({
      listId,
      name,
      id: idOfUid(task.uid),
      parentId: task.fields.parentId,
      mayTickOff: task.fields.completed || task.overrides.length > 0,
      check(current) {
        check(current);
        status = current === undefined ? 201 : 204;
      },
      compare: (stored) =>
        compareUpload(calendar, stored && members.serve(stored), view.clock.timeZone),
    }),
  );
  // Without an ETag, the client knows to fetch what has become of its upload.
  const stored = await findResource(view, listId, name);
  const served = stored && members.render(stored);
  if (served && body.equals(Buffer.from(served.content.text))) reply.header('etag', served.etag);
  return reply.code(status).send();
}
