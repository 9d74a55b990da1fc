import { setImmediate as nextTurn } from 'node:timers/promises';
import { changedResources } from '../../../app/caldav/reads.ts';
import { invalid } from '../../../domain/errors.ts';
import type { Exchange } from '../exchange.ts';
import { MemberResponses } from '../member-responses.ts';
import { statusResponse, wantedIn } from '../multistatus.ts';
import type { Collection } from '../paths.ts';
import { readSyncToken, syncToken } from '../sync-token.ts';
import { child, element, escapeXml, type XmlElement } from '../xml.ts';

/** Any Depth will do: Thunderbird sends 1 where the RFC wants 0. */
export function syncCollection(
  exchange: Exchange,
  collection: Collection,
  body: XmlElement,
): AsyncIterable<string> {
  const { view, paths, members } = exchange;
  const responses = new MemberResponses(exchange, collection, wantedIn(body));
  const token = child(body, 'd:sync-token')?.text.trim() ?? '';
  const isFirst = token === '';
  const { position: from, alarms } = isFirst
    ? { position: 0, alarms: 'present' as const }
    : readSyncToken(token, exchange, collection);
  const limit = Number(child(child(body, 'd:limit'), 'd:nresults')?.text ?? Infinity);
  if (!(limit >= 1)) throw invalid('nresults', 'must be at least 1');

  /** Gives the position that it has reached. */
  async function* changes(): AsyncGenerator<string, number> {
    const told = new Set<string>();
    let reached = from;
    while (reached < collection.position && told.size + 1 <= limit) {
      if (reached > from) await nextTurn();
      // An entry of the log is about one task at most, so this many cannot be too many.
      const to = Math.min(collection.position, reached + Math.floor(limit) - told.size);
      for await (const findings of changedResources(view, collection.list.id, reached, to)) {
        const news = [...findings].filter(
          ([name, found]) => !told.has(name) && (found ?? !isFirst),
        );
        for (const [name] of news) told.add(name);
        yield responses.found(new Map(news));
      }
      reached = to;
    }
    const renumbered = isFirst || reached === from ? [] : members.renumbered(collection, from);
    for (const source of [renumbered, members.withNewAlarms(collection, alarms)]) {
      for await (const findings of source) {
        const news = [...findings].filter(([name]) => !told.has(name));
        for (const [name] of news) told.add(name);
        yield responses.found(new Map(news));
      }
    }
    return reached;
  }

  return (async function* () {
    let { position } = collection;
    if (isFirst && limit >= position) yield* responses.all();
    else position = yield* changes();
    if (position < collection.position)
      yield statusResponse(paths.list(collection), 507, 'd:number-of-matches-within-limits');
    yield element('d:sync-token', escapeXml(syncToken(exchange, { ...collection, position })));
  })();
}
