// Real servers on loopback for Tickoff to send to.
import { createECDH, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import ece from 'http_ece';
import { importJWK, jwtVerify } from 'jose';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

export const ALLOW_LOOPBACK = { OUTBOUND_ALLOW: '127.0.0.1' };

/**
 * Keeps each request in `requests`, and what `read` makes of it in `received`. Set `status` to
 * another number, or to 'hang', and it takes nothing. If `read` throws, the answer is 400.
 */
export async function receiver(read = ({ body }) => JSON.parse(body)) {
  const self = { url: '', status: 200, headers: {}, requests: [], received: [] };
  const server = createServer(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: await buffer(incoming).catch(() => '') };
    self.requests.push(request);
    if (self.status === 'hang') return;
    try {
      if (self.status < 300) self.received.push(await read(request));
      response.writeHead(self.status, self.headers).end('{}');
    } catch (error) {
      response.writeHead(400).end(String(error));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(self, { url: `http://127.0.0.1:${server.address().port}` });
}

function demand(condition, rule) {
  if (!condition) throw new Error(rule);
}

/** A stand-in that holds a message to what ntfy's documentation says. */
export async function ntfy() {
  const server = await receiver(({ url, body }) => {
    const message = JSON.parse(body);
    demand(url === '/', 'JSON goes to the root');
    demand(/^[\w-]{1,64}$/.test(message.topic), 'invalid topic');
    demand(Buffer.byteLength(message.message) <= 4096, 'it would become an attachment');
    demand(message.actions.length <= 3, 'too many actions');
    return message;
  });
  return Object.assign(server, { channel: { kind: 'ntfy', url: `${server.url}/my-topic` } });
}

/** A push service and the browser behind it: it checks the sender's token, and decrypts. */
export async function pushService() {
  const [browser, auth] = [createECDH('prime256v1'), randomBytes(16).toString('base64url')];
  const keys = { p256dh: browser.generateKeys('base64url'), auth };
  const server = await receiver(async ({ headers, body }) => {
    const [, token, key] = /^vapid t=(.+), k=(.+)$/.exec(headers.authorization);
    const point = Buffer.from(key, 'base64url');
    const [x, y] = [1, 33].map((start) => point.subarray(start, start + 32).toString('base64url'));
    const publicKey = await importJWK({ kty: 'EC', crv: 'P-256', x, y }, 'ES256');
    await jwtVerify(token, publicKey, { audience: server.url, requiredClaims: ['sub', 'exp'] });
    demand(body.length <= 4096 && /^\d+$/.test(headers.ttl), 'too long, or no TTL');
    demand(/^[\w-]{1,32}$/.test(headers.topic), 'invalid topic');
    const text = ece.decrypt(body, { version: 'aes128gcm', privateKey: browser, authSecret: auth });
    return { ...JSON.parse(text), key, text: text.toString() };
  });
  const subscription = { endpoint: `${server.url}/push/1`, expirationTime: null, keys };
  return Object.assign(server, { status: 201, channel: { kind: 'push', subscription } });
}

/** `settings` point Tickoff at it. Set `refusal` to have it turn every recipient away. */
export async function mailServer() {
  const self = { received: [], refusal: null };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) => done(self.refusal && new Error(self.refusal)),
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      self.received.push({ ...(await PostalMime.parse(await buffer(stream))), recipients });
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const SMTP_URL = `smtp://127.0.0.1:${server.server.address().port}`;
  return Object.assign(self, {
    settings: { SMTP_URL, MAIL_FROM: 'Tickoff <tickoff@example.org>' },
  });
}
