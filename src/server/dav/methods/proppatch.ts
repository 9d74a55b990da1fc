import type { FastifyReply } from 'fastify';
import { configureListIntent } from '../../../app/caldav/lists.ts';
import { invalid, TickoffError } from '../../../domain/errors.ts';
import { pathOf } from '../../route.ts';
import { notFound } from '../errors.ts';
import type { Exchange } from '../exchange.ts';
import { merged, settingsIn, type Setting } from '../list-settings.ts';
import { propstat, response, sendMultistatus } from '../multistatus.ts';
import { element, parseXml } from '../xml.ts';

/** A refusal is told property by property, in a 207: clients try to set much that we do not keep. */
export async function proppatch(exchange: Exchange): Promise<FastifyReply> {
  const { target, paths, request } = exchange;
  if (target.kind === 'nothing' || target.kind === 'vacancy') throw notFound();
  const body = parseXml(exchange.body);
  const all = body?.name === 'd:propertyupdate' ? settingsIn(body) : [];
  if (all.length === 0) throw invalid('body', 'must be a DAV:propertyupdate that names a property');
  const statusOf = await apply(exchange, all);
  const results = all.map((each) => propstat(statusOf(each), element(each.property.name)));
  return sendMultistatus(exchange.reply, [
    response(paths.prefix + pathOf(request), results.join('')),
  ]);
}

/** All or none. */
async function apply(
  { app, view, target }: Exchange,
  all: Setting[],
): Promise<(setting: Setting) => number> {
  if (target.kind !== 'list') return () => 403;
  if (all.some(({ settings }) => !settings)) {
    return ({ settings }) => (settings === undefined ? 403 : settings === null ? 409 : 424);
  }
  try {
    await app.submit(view.caller, configureListIntent(target.collection.list.id, merged(all)));
    return () => 200;
  } catch (error) {
    if (error instanceof TickoffError && error.code === 'forbidden') return () => 403;
    throw error;
  }
}
