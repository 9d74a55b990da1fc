// Marionette is the remote control that is built into Mozilla's programs: `<length>:<JSON>` over TCP.
import { once } from 'node:events';
import { connect } from 'node:net';

export async function connectMarionette(port) {
  const socket = connect(port, '127.0.0.1');
  const chunks = socket[Symbol.asyncIterator]();
  await once(socket, 'connect');
  let buffer = Buffer.alloc(0);
  let count = 0;

  async function nextMessage() {
    for (;;) {
      const start = buffer.indexOf(':') + 1;
      const end = start + Number(buffer.toString('latin1', 0, start - 1));
      if (start > 0 && buffer.length >= end) {
        const message = JSON.parse(buffer.toString('utf8', start, end));
        buffer = buffer.subarray(end);
        return message;
      }
      const { value, done } = await chunks.next();
      if (done) throw new Error('Marionette hung up');
      buffer = Buffer.concat([buffer, value]);
    }
  }

  /** One command at a time. */
  async function send(name, parameters = {}) {
    const json = JSON.stringify([0, ++count, name, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = await nextMessage();
    if (error) throw new Error(`${name}: ${error.message}`);
    return result?.value;
  }

  await nextMessage();
  return { send, close: () => socket.destroy() };
}
