import { exactWhen } from '../../domain/dates/describe.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { topmostOf } from '../../domain/outline.ts';
import { PRIORITY_MARKS, type Todo } from '../../domain/todo.ts';
import type { Workspace } from '../workspace/context.ts';
import { subjectOf } from './edits.ts';

/** For people to read, in the words of quick add. The Markdown export is the one that keeps every field. */
function itemOf(todo: Todo, indent: string, clock: Clock): string {
  const words = [
    todo.title,
    todo.dueDate && `due ${exactWhen(todo.dueDate, clock)}`,
    ...todo.tags.map((tag) => (/\s/.test(tag) ? `@"${tag}"` : `@${tag}`)),
    [...PRIORITY_MARKS].find(([, priority]) => priority === todo.priority)?.[0],
  ];
  // As a quotation, a checklist in the description is not taken for subtasks.
  const notes = todo.description === '' ? [] : todo.description.trimEnd().split(/\r\n?|\n/);
  return [
    `- [${todo.completed ? 'x' : ' '}] ${words.filter(Boolean).join(' ')}`,
    ...notes.map((line) => `  > ${line}`.trimEnd()),
  ]
    .map((line) => `${indent}${line}\n`)
    .join('');
}

async function writeClipboard(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  const write = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
  };
  addEventListener('copy', write);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- all there is over plain HTTP
  const isCopied = document.execCommand('copy');
  removeEventListener('copy', write);
  if (!isCopied) throw new Error('The browser refused');
}

/** As a checklist, each with its subtasks. */
export function copyAsMarkdown({ snapshot, clock, notify }: Workspace, todos: Todo[]): void {
  const subtasksOf = (todo: Todo): Todo[] => snapshot.subtasksOf(todo);
  const outline = (level: Todo[], indent: string): string =>
    level
      .map((todo) => itemOf(todo, indent, clock) + outline(subtasksOf(todo), `${indent}  `))
      .join('');
  writeClipboard(outline(topmostOf(todos, subtasksOf), '')).then(
    () => notify({ text: `Copied ${subjectOf(todos)} as Markdown` }),
    () => notify({ text: 'The browser did not allow copying', isError: true }),
  );
}
