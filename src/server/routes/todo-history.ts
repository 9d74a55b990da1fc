import type { App } from '../../app/app.ts';
import { scanHistory } from '../../app/read/history.ts';
import { QUERIES } from '../../domain/catalogue/queries.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { jsonArray, streamOf } from '../http/streams.ts';
import { callerOfRequest, JSON_TYPE, queryOf, type Route } from '../route.ts';

/** A history may be larger than the memory, so it is read as it is sent. */
export function todoHistoryHandler(app: App): Route['handle'] {
  return async (request, reply) => {
    const { id } = validate(QUERIES['todo-history'].params, queryOf(request), 'query');
    const stream = await app.read(
      callerOfRequest(request),
      (view) => streamOf(jsonArray(scanHistory(view, id))),
      () => request.socket.destroyed,
    );
    reply.type(JSON_TYPE);
    return stream;
  };
}
