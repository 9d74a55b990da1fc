// Stands in for a MongoDB server, for the real driver. It keeps its documents in memory.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { LARGEST_DOCUMENT } from './collection.ts';
import { Commands } from './commands.ts';
import { messagesOf, replyTo, requestOf } from './wire.ts';

const HELLO = {
  ismaster: true,
  isWritablePrimary: true,
  helloOk: true,
  minWireVersion: 0,
  maxWireVersion: 9,
  maxBsonObjectSize: LARGEST_DOCUMENT,
  maxMessageSizeBytes: 48_000_000,
  maxWriteBatchSize: 100_000,
  logicalSessionTimeoutMinutes: 30,
};

/**
 * A test may set `intercept(command, run)` to watch or delay commands. If it throws, the
 * connection is cut with no reply. With `setName`, this is the primary of a replica set of one.
 */
export async function startStandIn({ setName = undefined } = {}) {
  const commands = new Commands();
  const sockets = new Set();
  let port = 0;

  function answer(command) {
    try {
      return { ...commands.run(command), ok: 1 };
    } catch ({ code = 2, message }) {
      return { ok: 0, code, errmsg: message };
    }
  }

  async function converse(socket) {
    for await (const message of messagesOf(socket)) {
      const { command, wantsReply } = requestOf(message);
      const reply = /^(hello|ismaster)$/i.test(Object.keys(command)[0])
        ? { ...HELLO, ...(setName && { setName, hosts: [`127.0.0.1:${port}`] }), ok: 1 }
        : await standIn.intercept(command, () => answer(command));
      if (wantsReply) socket.write(replyTo(message, reply));
    }
  }

  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
    converse(socket).catch(() => socket.destroy());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  port = server.address().port;

  const standIn = {
    url: `mongodb://127.0.0.1:${port}`,
    collections: commands.collections,
    sockets,
    intercept: (_command, run) => run(),
    async stop() {
      for (const socket of sockets) socket.destroy();
      if (server.listening) await once(server.close(), 'close');
    },
  };
  return standIn;
}
