import { findResource } from '../../../app/caldav/reads.ts';
import type { Exchange } from '../exchange.ts';
import { MemberResponses } from '../member-responses.ts';
import { wantedIn } from '../multistatus.ts';
import type { Collection } from '../paths.ts';
import { child, type XmlElement } from '../xml.ts';
import { compileFilter } from './filter.ts';

export function calendarQuery(
  exchange: Exchange,
  collection: Collection,
  body: XmlElement,
): AsyncIterable<string> {
  const { view, target, members } = exchange;
  const responses = new MemberResponses(exchange, collection, wantedIn(body));
  const matches = compileFilter(child(body, 'c:filter'), view.clock.timeZone);
  if (target.kind !== 'task')
    return responses.all(matches && (({ calendar }) => matches(calendar)));
  return (async function* () {
    const resource = await findResource(view, collection.list.id, target.name);
    const member = resource && members.render(resource);
    if (member && (matches?.(member.content.calendar) ?? true)) yield responses.one(member);
  })();
}
