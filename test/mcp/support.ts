import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished } from 'vitest';
import { TODO } from '../support/cli.ts';
import { testServer } from '../support/server.ts';

/** A Sunday. In Bogotá it is still Saturday evening. */
export const NOW = Date.parse('2026-12-20T02:00:00Z');

export function overHttp(url, token = undefined) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  return new StreamableHTTPClientTransport(new URL(`${url}/mcp`), { requestInit: { headers } });
}

export function overStdio({ env, home }, ...args) {
  return new StdioClientTransport({
    command: process.execPath,
    args: [TODO, 'mcp', ...args],
    env,
    cwd: home,
  });
}

/** The official client. It speaks the revision of 2025 unless it is told to negotiate. */
export async function assistant(transport, revision = '2026') {
  const client = new Client(
    { name: 'test', version: '1' },
    revision === '2026' ? { versionNegotiation: { mode: 'auto' } } : {},
  );
  await client.connect(transport);
  onTestFinished(() => client.close());
  expect(client.getNegotiatedProtocolVersion()).toMatch(new RegExp(`^${revision}-`));
  return {
    client,
    async call(name, input = {}) {
      const { isError, content, structuredContent } = await client.callTool({
        name,
        arguments: input,
      });
      if (isError) throw new Error(content[0].text);
      expect(JSON.parse(content[0].text)).toEqual(structuredContent);
      return structuredContent;
    },
    async refused(name, input = {}) {
      const { isError, content } = await client.callTool({ name, arguments: input });
      expect(isError, content[0].text).toBe(true);
      return content[0].text;
    },
  };
}

/** Ada's account on a server with a fixed day, and her assistant. `connect` gives anyone another. */
export async function adaAndAssistant() {
  let time = NOW;
  const server = await testServer({ RATE_LIMIT: 'off' }, { now: () => time++ });
  const ada = await server.addUser('ada@example.org');
  await ada.client.account('edit-account', { timeZone: 'UTC' });
  async function connect(person, more = {}) {
    const { token } = await person.client.account('create-token', {
      name: 'Planner',
      scope: 'todos',
      ...more,
    });
    return { token, ...(await assistant(overHttp(server.url, token))) };
  }
  return { server, ada, connect, ...(await connect(ada)) };
}

export const titlesOf = (todos) => todos.map(({ title }) => title);
