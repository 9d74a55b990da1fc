import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { App } from '../../app/app.ts';
import { scanBriefs, searchOf } from '../../app/read/todos.ts';
import type { View } from '../../app/read/view.ts';
import type { Search } from '../../app/store.ts';
import { QUERIES, type QueryParams } from '../../domain/catalogue/queries.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { acceptsEncoding } from '../http/encoding.ts';
import { etagOf, namesEtag } from '../http/etag.ts';
import { jsonArray } from '../http/streams.ts';
import { callerOfRequest, JSON_TYPE, queryOf, type Route } from '../route.ts';
import { pendingJsonOf, type PendingJson } from './pending-json.ts';

type Params = QueryParams<'pending-todos'>;

interface Answer {
  revision: string;
  etag: string;
  body: Buffer;
  json: PendingJson | undefined;
  zipped?: Promise<Buffer>;
}

const CACHE_BYTES = 32 * 2 ** 20;
const WORTH_ZIPPING = 1024;

async function answerOf(view: View, params: Params, old?: Answer): Promise<Answer> {
  const search = await searchOf(view, params);
  const rows = await view.cache?.find(view, search, Infinity);
  const json = rows ? pendingJsonOf(rows, old?.json) : undefined;
  const body = json?.body ?? (await bodyFromStore(view, search));
  return { revision: view.revision, etag: `W/${etagOf(body)}`, body, json };
}

async function bodyFromStore(view: View, search: Search): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of jsonArray(scanBriefs(view, search))) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

/** The one unpaged query. Its bytes are kept for as long as the log positions stay the same. */
export function pendingTodosHandler(app: App): Route['handle'] {
  const answers = new LRUCache<string, Answer>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ body, json }) => body.length + 16 * (json?.stamps.length ?? 0) + 500,
  });
  const underWay = new Map<string, Promise<Answer>>();

  async function renew(key: string, view: View, params: Params): Promise<Answer> {
    const task = `${key} ${view.revision}`;
    const answer =
      underWay.get(task) ??
      answerOf(view, params, answers.get(key)).finally(() => underWay.delete(task));
    underWay.set(task, answer);
    answers.set(key, await answer);
    return answer;
  }

  return async (request, reply) => {
    const params = validate(QUERIES['pending-todos'].params, queryOf(request), 'query');
    const view = await app.view(callerOfRequest(request));
    const key = `${view.caller.userId} ${params.list ?? ''}`;
    const kept = answers.get(key);
    const answer = kept?.revision === view.revision ? kept : await renew(key, view, params);

    const known = request.headers['if-none-match'];
    reply.header('etag', answer.etag);
    if (known !== undefined && namesEtag(known, answer.etag.slice(2))) return void reply.code(304);
    reply.type(JSON_TYPE);
    if (answer.body.length < WORTH_ZIPPING || !acceptsEncoding(request, 'gzip')) return answer.body;
    reply
      .header('content-encoding', 'gzip')
      .header('vary', [reply.getHeader('vary') ?? [], 'accept-encoding'].flat().join(', '));
    return (answer.zipped ??= promisify(gzip)(answer.body));
  };
}
