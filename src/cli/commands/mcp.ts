import { finished } from 'node:stream/promises';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { asAgent, LOCAL_CALLER } from '../../app/caller.ts';
import { CallerClock, SYSTEM_ZONE } from '../../app/clock.ts';
import { TickoffClient } from '../../client/client.ts';
import type { Api } from '../../domain/catalogue/api.ts';
import * as field from '../../domain/catalogue/fields.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { messageOf } from '../../domain/errors.ts';
import { createMcpServer } from '../../server/mcp/server.ts';
import { connect, type Connection } from '../connection.ts';
import { version } from '../installation.ts';
import { say } from '../output/terminal.ts';
import type { GlobalOptions } from '../target.ts';

function apiFor(agent: string, { place, clock }: Connection): Api {
  if ('app' in place)
    return place.app.as(asAgent({ ...LOCAL_CALLER, timeZone: SYSTEM_ZONE }, agent));
  const { url, token } = place.server;
  return new TickoffClient({ url, token, agent, timeZone: clock.timeZone, timeoutMs: 30_000 });
}

/** Runs until the client closes standard input. Standard output carries the protocol and nothing else. */
export async function serveMcp({
  name,
  ...options
}: GlobalOptions & { name: string }): Promise<void> {
  const agent = validate(field.name, name, '--name');
  const connection = await connect(options);
  const api = apiFor(agent, connection);
  if (process.stdin.isTTY)
    say('This is for an MCP client to start, and now waits for its messages. Ctrl+D ends it.');
  const reportFault = (error: unknown): string => {
    say(`error: ${messageOf(error)}`);
    return messageOf(error);
  };
  const clock = (): CallerClock => new CallerClock(Date.now(), SYSTEM_ZONE);
  const server = serveStdio(
    () => createMcpServer({ api, clock, version: version(), reportFault }),
    { onerror: reportFault },
  );
  try {
    await finished(process.stdin, { writable: false });
  } finally {
    await server.close();
    await connection.close();
  }
}
