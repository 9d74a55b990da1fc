import type { FastifyReply } from 'fastify';
import { DavError, notFound } from '../errors.ts';
import type { Exchange } from '../exchange.ts';
import { sendMultistatus } from '../multistatus.ts';
import { calendarMultiget } from '../reports/calendar-multiget.ts';
import { calendarQuery } from '../reports/calendar-query.ts';
import { syncCollection } from '../reports/sync-collection.ts';
import { child, parseXml } from '../xml.ts';

/** Each checks its request at once, and gives the responses as they are read. */
const REPORTS = new Map([
  ['c:calendar-multiget', calendarMultiget],
  ['c:calendar-query', calendarQuery],
  ['d:sync-collection', syncCollection],
]);

export async function report(exchange: Exchange): Promise<FastifyReply> {
  const { target } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  const body = parseXml(exchange.body);
  const answer = REPORTS.get(body?.name ?? '');
  const isMisplaced = answer === syncCollection && target.kind !== 'list';
  if (body === null || answer === undefined || isMisplaced || !('collection' in target)) {
    throw new DavError(403, 'd:supported-report', 'This report is not supported here');
  }
  const type = child(child(body, 'd:prop'), 'c:calendar-data')?.attributes['content-type'];
  if (type !== undefined && !/^text\/calendar\b/i.test(type)) {
    throw new DavError(403, 'c:supported-calendar-data', 'Tasks are served as text/calendar');
  }
  await exchange.members.loadOrder(target.collection);
  return sendMultistatus(exchange.reply, answer(exchange, target.collection, body));
}
