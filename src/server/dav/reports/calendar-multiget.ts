import { findResources } from '../../../app/caldav/reads.ts';
import type { Exchange } from '../exchange.ts';
import { MemberResponses } from '../member-responses.ts';
import { statusResponse, wantedIn } from '../multistatus.ts';
import type { Collection } from '../paths.ts';
import { children, type XmlElement } from '../xml.ts';

export function calendarMultiget(
  exchange: Exchange,
  collection: Collection,
  body: XmlElement,
): AsyncIterable<string> {
  const { paths, view } = exchange;
  const responses = new MemberResponses(exchange, collection, wantedIn(body));
  const hrefs = new Map<string, string>();
  const elsewhere: string[] = [];
  for (const href of children(body, 'd:href').map(({ text }) => text.trim())) {
    const target = paths.resolveHref(href.includes('/') ? href : paths.list(collection) + href);
    if (target.kind === 'task' && target.collection.list.id === collection.list.id)
      hrefs.set(target.name, href);
    else elsewhere.push(href);
  }
  return (async function* () {
    yield elsewhere.map((href) => statusResponse(href, 404)).join('');
    for await (const findings of findResources(view, collection.list.id, [...hrefs.keys()])) {
      yield responses.found(findings, hrefs);
    }
  })();
}
