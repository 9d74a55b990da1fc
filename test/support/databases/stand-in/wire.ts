// MongoDB's wire protocol, as far as a current driver uses it.
import { deserialize, serialize } from 'bson';

const OP_REPLY = 1;
const OP_QUERY = 2004;
const OP_MSG = 2013;
const HEADER = 16;
const MORE_TO_COME = 2;

/** Cuts a stream of bytes into messages. */
export async function* messagesOf(socket) {
  let [chunks, size, needed] = [[], 0, 4];
  for await (const chunk of socket) {
    chunks.push(chunk);
    size += chunk.length;
    while (size >= needed) {
      const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      const length = bytes.readInt32LE(0);
      if (size < length) {
        [chunks, needed] = [[bytes], length];
      } else {
        yield bytes.subarray(0, length);
        [chunks, size, needed] = [[bytes.subarray(length)], size - length, 4];
      }
    }
  }
}

function documentAt(message, offset) {
  return deserialize(message.subarray(offset, offset + message.readInt32LE(offset)));
}

/** Only the handshake comes as OP_QUERY. */
export function requestOf(message) {
  const opCode = message.readInt32LE(12);
  if (opCode === OP_QUERY)
    return { command: documentAt(message, message.indexOf(0, HEADER + 4) + 9), wantsReply: true };
  if (opCode !== OP_MSG) throw new Error(`Unknown op code ${opCode}`);
  const command = {};
  for (let offset = HEADER + 4; offset < message.length;) {
    const kind = message[offset++];
    const end = offset + message.readInt32LE(offset);
    if (kind === 0) {
      Object.assign(command, documentAt(message, offset));
    } else {
      const nameEnd = message.indexOf(0, offset + 4);
      const documents = (command[message.toString('utf8', offset + 4, nameEnd)] = []);
      for (let at = nameEnd + 1; at < end; at += message.readInt32LE(at))
        documents.push(documentAt(message, at));
    }
    offset = end;
  }
  return { command, wantsReply: (message.readInt32LE(HEADER) & MORE_TO_COME) === 0 };
}

export function replyTo(message, document) {
  const isLegacy = message.readInt32LE(12) === OP_QUERY;
  const body = serialize(document);
  const head = Buffer.alloc(HEADER + (isLegacy ? 20 : 5));
  head.writeInt32LE(head.length + body.length, 0);
  head.writeInt32LE(message.readInt32LE(4), 8);
  head.writeInt32LE(isLegacy ? OP_REPLY : OP_MSG, 12);
  if (isLegacy) head.writeInt32LE(1, HEADER + 16);
  return Buffer.concat([head, body]);
}
