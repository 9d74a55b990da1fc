import { COMMAND_NAMES, COMMANDS } from '../../domain/catalogue/commands.ts';
import { QUERIES, QUERY_NAMES, type QueryName } from '../../domain/catalogue/queries.ts';
import type { Services } from '../options.ts';
import { callerOfRequest, header, queryOf, type Route } from '../route.ts';
import { pendingTodosHandler } from './pending-todos.ts';
import { todoHistoryHandler } from './todo-history.ts';

export function commandRoutes({ app, prefix }: Services): Route[] {
  return COMMAND_NAMES.map((name) => ({
    method: 'POST',
    path: `/${name}`,
    name,
    group: 'Commands',
    access: 'user',
    ...COMMANDS[name],
    headers: ['Idempotency-Key', 'Time-Zone'],
    status: 200,
    async handle(request, reply) {
      const idempotencyKey = header(request, 'idempotency-key');
      const caller = callerOfRequest(request);
      const { todoId, commandNumber, alsoCompleted } = await app.command(
        caller,
        name,
        request.body,
        {
          idempotencyKey,
        },
      );
      if (todoId !== null) reply.header('location', `${prefix}/api/tasks/${todoId}`);
      if (commandNumber !== null) reply.header('command-number', commandNumber);
      if (alsoCompleted) reply.header('also-completed', alsoCompleted.join(', '));
    },
  }));
}

export function queryRoutes({ app }: Services): Route[] {
  // These have no pages.
  const unpaged: Partial<Record<QueryName, Route['handle']>> = {
    'pending-todos': pendingTodosHandler(app),
    'todo-history': todoHistoryHandler(app),
  };
  return QUERY_NAMES.map((name) => ({
    method: 'GET',
    path: `/${name}`,
    name,
    group: 'Queries',
    access: 'user',
    summary: QUERIES[name].summary,
    query: QUERIES[name].params,
    headers: ['Time-Zone'],
    status: 200,
    reply: QUERIES[name].reply,
    handle:
      unpaged[name] ??
      ((request) =>
        app.query(
          callerOfRequest(request),
          name,
          queryOf(request),
          () => request.socket.destroyed,
        )),
  }));
}
