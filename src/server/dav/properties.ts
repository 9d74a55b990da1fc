import { hasRole } from '../../app/caller.ts';
import { notesOf } from '../../app/caldav/lists.ts';
import type { Exchange } from './exchange.ts';
import { hrefXml, type Properties } from './multistatus.ts';
import type { Collection } from './paths.ts';
import { syncToken } from './sync-token.ts';
import { element, escapeXml } from './xml.ts';

export const LARGEST_TASK = 2 ** 20;
export const COLLATIONS = ['i;ascii-casemap', 'i;octet', 'i;unicode-casemap'];
const REPORTS = ['c:calendar-query', 'c:calendar-multiget', 'd:sync-collection'];

function wrapped(names: string[], ...wrappers: string[]): string {
  return names
    .map((name) => wrappers.reduce((inner, outer) => element(outer, inner), element(name)))
    .join('');
}

/** What every resource answers. `writes` are the privileges that a token which may write adds. */
export function commonProperties({ paths, view }: Exchange, writes: string[]): Properties {
  const privileges = [
    'd:read',
    'd:read-current-user-privilege-set',
    ...(view.caller.readOnly ? [] : writes),
  ];
  return {
    'd:current-user-principal': hrefXml(paths.principal()),
    'd:current-user-privilege-set': wrapped(privileges, 'd:privilege'),
  };
}

/** Thunderbird and others take `write` to mean that tasks can be changed, so an editor has it too. */
export function writesIn({ view }: Exchange, { list }: Collection): string[] {
  if (!hasRole(view.caller, list, 'editor')) return [];
  const onTasks = ['d:write', 'd:write-content', 'd:bind', 'd:unbind'];
  return hasRole(view.caller, list, 'owner') ? [...onTasks, 'd:write-properties'] : onTasks;
}

export function rootProperties(exchange: Exchange): Properties {
  return {
    ...commonProperties(exchange, []),
    'd:resourcetype': element('d:collection'),
    'd:displayname': 'Tickoff',
    'd:principal-URL': hrefXml(exchange.paths.principal()),
    'c:calendar-home-set': hrefXml(exchange.paths.home),
  };
}

export function principalProperties(exchange: Exchange): Properties {
  const email = exchange.request.visitor.identity?.user.lookup;
  return {
    ...rootProperties(exchange),
    'd:resourcetype': wrapped(['d:collection', 'd:principal']),
    'd:displayname': escapeXml(email ?? 'Tickoff'),
    'c:calendar-user-address-set': hrefXml(email ? `mailto:${email}` : exchange.paths.principal()),
    'd:supported-report-set': '',
  };
}

export function homeProperties(exchange: Exchange): Properties {
  return {
    ...commonProperties(exchange, ['d:write', 'd:bind', 'd:unbind']),
    'd:resourcetype': element('d:collection'),
    'd:displayname': 'Tickoff',
    'd:owner': hrefXml(exchange.paths.principal()),
    'd:supported-report-set': '',
  };
}

export function listProperties(exchange: Exchange, collection: Collection): Properties {
  const { list } = collection;
  const { description } = notesOf(list);
  const token = escapeXml(syncToken(exchange, collection));
  const owner = list.members.find(({ role }) => role === 'owner');
  return {
    ...commonProperties(exchange, writesIn(exchange, collection)),
    'd:resourcetype': wrapped(['d:collection', 'c:calendar']),
    'd:displayname': escapeXml(list.name),
    'd:owner': hrefXml(exchange.paths.principal(owner?.userId)),
    'd:supported-report-set': wrapped(REPORTS, 'd:report', 'd:supported-report'),
    'd:sync-token': token,
    'cs:getctag': token,
    'c:supported-calendar-component-set': '<c:comp name="VTODO"/>',
    'c:supported-calendar-data': '<c:calendar-data content-type="text/calendar" version="2.0"/>',
    'c:supported-collation-set': COLLATIONS.map((name) =>
      element('c:supported-collation', name),
    ).join(''),
    'c:max-resource-size': String(LARGEST_TASK),
    'c:calendar-description': description && escapeXml(description),
    'a:calendar-color': list.color === null ? undefined : `${list.color.toUpperCase()}FF`,
    'a:calendar-order': collection.clientOrder ? escapeXml(collection.clientOrder) : undefined,
  };
}
