import type { List } from '../domain/list.ts';
import { outlineOf } from '../domain/outline.ts';
import type { ExportFormat } from '../domain/transfer.ts';
import type { ExportedTodo, OutlineWriter, WriteContext } from './format.ts';
import { TimeSlicer } from './time-slicer.ts';
import { WRITERS } from './table.ts';

type Source = WriteContext & { pagesOf: (list: List) => AsyncIterable<ExportedTodo[]> };

const SLICE = 500;

async function* outlined(
  writer: OutlineWriter,
  list: List,
  { pagesOf, sections }: Source,
): AsyncGenerator<string> {
  const todos: ExportedTodo[] = [];
  for await (const page of pagesOf(list)) todos.push(...page);
  const ranks = new Map(sections.map(({ id }, index) => [id, index + 1]));
  const rankOf = ({ sectionId, parentId }: ExportedTodo): number =>
    (parentId === null && ranks.get(sectionId ?? '')) || 0;
  if (writer.hasSections) todos.sort((a, b) => rankOf(a) - rankOf(b));
  const outline = outlineOf(todos);
  for (let start = 0; start < outline.length; start += SLICE) {
    yield outline
      .slice(start, start + SLICE)
      .map(({ todo, depth }, offset) => {
        const hasSubtasks = (outline[start + offset + 1]?.depth ?? 0) > depth;
        return writer.todo(todo, list, { depth, hasSubtasks });
      })
      .join('');
  }
}

/** The text of an export, piece by piece. A store need not pause, and does not between lists. */
export async function* writeFile(format: ExportFormat, source: Source): AsyncGenerator<string> {
  const slicer = new TimeSlicer();
  for await (const piece of piecesOf(format, source)) {
    yield piece;
    if (slicer.isDue()) await slicer.rest();
  }
}

async function* piecesOf(format: ExportFormat, source: Source): AsyncGenerator<string> {
  const entry = await WRITERS[format]();
  if ('outline' in entry) {
    const writer = entry.outline(source);
    yield writer.start();
    for (const list of writer.preview ? source.lists : []) {
      for await (const page of source.pagesOf(list)) {
        for (const todo of page) writer.preview?.(todo);
        yield '';
      }
    }
    for (const list of source.lists) yield* outlined(writer, list, source);
    yield writer.end();
    return;
  }
  const writer = entry.write(source);
  yield writer.start();
  for (const list of source.lists) {
    for await (const page of source.pagesOf(list))
      yield page.map((todo) => writer.todo(todo, list)).join('');
  }
  yield* writer.heldBack?.() ?? [];
  yield writer.end();
}
