import type { Attachment } from '../../domain/kinds/attachment.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { FORMAT } from '../../domain/upgrade.ts';
import type { WriteContext, Writer } from '../format.ts';

/** One todo to a line, so that the file can be compared and searched. */
export function writeTickoff({
  lists,
  filters,
  sections,
  addressOf,
  bytesOf,
}: WriteContext): Writer {
  const rows = (items: readonly object[]): string =>
    `[${items.map((item) => `\n${JSON.stringify(item)}`).join()}\n]`;
  const exported = lists.map(({ members, formerNames, ...list }) => {
    const own = sections.filter(({ listId }) => listId === list.id);
    return own.length === 0
      ? list
      : { ...list, sections: own.map(({ id, name }) => ({ id, name })) };
  });
  const files: Attachment[] = [];
  let room: number = IMPORT_LIMITS.exportedFileBytes;
  // `file` is the key of its bytes, which follow the todos.
  const described = (attachment: Attachment): object => {
    const { fileName, size, createdAt } = attachment;
    if (size > room) return { fileName, size, createdAt };
    room -= size;
    return { fileName, size, createdAt, file: String(files.push(attachment)) };
  };
  let separator = '';
  return {
    start: () =>
      `{"format":"tickoff","version":${FORMAT},` +
      `\n"lists":${rows(exported)},\n"filters":${rows(filters)},\n"todos":[`,
    todo({
      id,
      listId,
      serial,
      extras,
      assigneeId,
      rotation,
      comments,
      attachments = [],
      ...todo
    }) {
      // A user's id means nothing on another server.
      const people = {
        assignee: assigneeId && addressOf(assigneeId),
        rotation: rotation.map(addressOf),
      };
      const record = {
        id,
        listId,
        ...todo,
        ...people,
        comments,
        attachments: attachments.length === 0 ? undefined : attachments.map(described),
        extras,
      };
      const row = `${separator}\n${JSON.stringify(record)}`;
      separator = ',';
      return row;
    },
    async *heldBack() {
      yield '\n]';
      for (const [index, file] of files.entries()) {
        yield `${index === 0 ? ',\n"files":{' : ','}\n"${index + 1}":[`;
        let comma = '';
        for await (const bytes of bytesOf(file)) {
          yield `${comma}"${Buffer.from(bytes).toString('base64')}"`;
          comma = ',';
        }
        yield ']';
      }
    },
    end: () => (files.length === 0 ? '}\n' : '\n}}\n'),
  };
}
