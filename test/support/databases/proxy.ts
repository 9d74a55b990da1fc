import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * Stands between a store and its test database. `mode` is `open`, `down` (connections are cut) or
 * `silent` (bytes vanish). `cutAfter(bytes, text)` passes on the next request with those bytes in it,
 * on the connection that has carried the text, and cuts the connection in place of the reply.
 */
export async function proxyTo(url) {
  const target = new URL(url);
  const sockets = new Set();
  let [mode, fatal] = ['open', null];
  const server = createServer({ noDelay: true }, (near) => {
    if (mode === 'down') return void near.destroy();
    const far = connect({ host: target.hostname, port: Number(target.port), noDelay: true });
    let [isMarked, isDoomed] = [false, false];
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket
        .on('error', () => undefined)
        .on('close', () => (sockets.delete(socket), near.destroy(), far.destroy()));
    }
    near.on('data', (chunk) => {
      isMarked ||= fatal !== null && chunk.includes(fatal.text);
      if (isMarked && fatal !== null && chunk.includes(fatal.bytes))
        [isDoomed, fatal] = [true, null];
      if (mode === 'open') far.write(chunk);
    });
    far.on('data', (chunk) => (isDoomed ? near.destroy() : mode === 'open' && near.write(chunk)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cutAll = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => void (cutAll(), server.close()));
  const own = new URL(url);
  own.host = `127.0.0.1:${server.address().port}`;
  if (own.protocol === 'mongodb:')
    [own.pathname, own.search] = [
      own.pathname || '/',
      `${own.search || '?'}${own.search && '&'}directConnection=true`,
    ];
  return {
    url: own.href,
    cutAfter: (bytes, text) => void (fatal = { bytes, text }),
    setMode(next) {
      // A connection that has lost bytes is of no use afterwards.
      if (next !== 'silent') cutAll();
      mode = next;
    },
  };
}
