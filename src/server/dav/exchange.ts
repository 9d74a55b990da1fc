import type { FastifyReply, FastifyRequest } from 'fastify';
import type { App } from '../../app/app.ts';
import type { View } from '../../app/read/view.ts';
import type { Check } from '../../app/caldav/todo-intents.ts';
import { TickoffError } from '../../domain/errors.ts';
import { namesEtag } from '../http/etag.ts';
import { header } from '../route.ts';
import type { Members } from './members.ts';
import type { Paths, Target } from './paths.ts';

/** One DAV request, with all that it takes to answer it. */
export interface Exchange {
  request: FastifyRequest;
  reply: FastifyReply;
  body: Buffer;
  app: App;
  view: View;
  paths: Paths;
  target: Target;
  members: Members;
}

/** If-Match and If-None-Match, which are honored but not demanded. */
export function preconditionsOf({ request, members }: Exchange): Check {
  const match = header(request, 'if-match');
  // A reader that has the task already is answered with 304, which is no refusal.
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  const noneMatch = isRead ? undefined : header(request, 'if-none-match');
  return (current) => {
    const names = (condition: string): boolean =>
      current !== undefined && namesEtag(condition, members.etagOf(current));
    if (match !== undefined && !names(match)) {
      throw new TickoffError('precondition_failed', 'The task has changed since you fetched it');
    }
    if (noneMatch !== undefined && names(noneMatch)) {
      throw new TickoffError('precondition_failed', 'There is a task of this name already');
    }
  };
}
