import type { FastifyReply } from 'fastify';
import { createListIntent } from '../../../app/caldav/lists.ts';
import { isResourceName, LONGEST_RESOURCE_NAME } from '../../../app/caldav/resources.ts';
import * as field from '../../../domain/catalogue/fields.ts';
import { validate } from '../../../domain/catalogue/validate.ts';
import { invalid, TickoffError } from '../../../domain/errors.ts';
import { DavError } from '../errors.ts';
import type { Exchange } from '../exchange.ts';
import { merged, settingsIn } from '../list-settings.ts';
import { child, children, parseXml, type XmlElement } from '../xml.ts';

/** Also the extended MKCOL. Properties that lists do not have, such as a time zone, are passed over. */
export async function mkcalendar({
  request,
  reply,
  app,
  view,
  target,
  body,
}: Exchange): Promise<FastifyReply> {
  if (target.kind === 'list')
    throw new DavError(405, 'd:resource-must-be-null', 'There is a list here already');
  if (target.kind !== 'vacancy' || target.name !== undefined) {
    throw new DavError(
      403,
      'c:calendar-collection-location-ok',
      'A list goes directly under /dav/lists/',
    );
  }
  if (!isResourceName(target.path)) {
    throw invalid('path', `must be at most ${LONGEST_RESOURCE_NAME} printable characters`);
  }
  const [root, expected] = [parseXml(body), request.method.toLowerCase()];
  if (root !== null && !root.name.endsWith(`:${expected}`)) {
    throw new TickoffError('unsupported_media_type', `The body must be an ${expected} element`);
  }
  const all = settingsIn(root);
  const given = (name: string): XmlElement | undefined =>
    all.find(({ property }) => property.name === name)?.property;
  if (request.method === 'MKCOL' && child(given('d:resourcetype'), 'c:calendar') === undefined) {
    throw new DavError(403, 'd:valid-resourcetype', 'Only calendars can be made here');
  }
  const kinds = children(given('c:supported-calendar-component-set'), 'c:comp');
  if (kinds.length > 0 && !kinds.some(({ attributes }) => attributes.name === 'VTODO')) {
    throw new DavError(
      403,
      'c:supported-calendar-component',
      'A list holds tasks and nothing else',
    );
  }
  const unfit = all.find(
    ({ settings, property }) => settings === null && property.text.trim() !== '',
  );
  if (unfit !== undefined)
    throw invalid(unfit.property.name.replace(/^\w+:/, ''), 'is too long or malformed');

  const settings = merged(all);
  const name = settings.name ?? validate(field.name, target.path, 'displayname');
  await app.submit(view.caller, createListIntent(target.path, { ...settings, name }));
  return reply.code(201).send();
}
