import type { ImportFormat } from '../../domain/transfer.ts';
import { isJsonArray, isObject, JsonCursor, type JsonObject } from '../json/cursor.ts';
import { NoTodos, quoted } from '../unreadable.ts';

const MICROSOFT_STATUS = /^(notStarted|inProgress|completed|waitingOnOthers|deferred)$/;
const MICROSOFT_KEY = /^(id|title|status|body|categories|@odata.*|.*DateTime)$/;

/** The first record of an array or of lines, or the keys of the one object that the file is. */
function firstOf(text: string): JsonObject | undefined {
  const cursor = new JsonCursor(text);
  if (cursor.records().next().done) return undefined;
  if (cursor.peek() !== '{') throw new NoTodos('This is JSON, but no array of todos');
  return cursor.object();
}

/** By keys that only one program has. Within a text, a quotation mark is escaped and cannot match. */
export function kindOfJson(text: string): ImportFormat {
  const isArray = isJsonArray(text);
  const has = (...patterns: string[]): boolean =>
    patterns.every((pattern) => new RegExp(pattern.replaceAll(':', '\\s*:\\s*')).test(text));
  if (!isArray && has('"format":"tickoff"')) return 'json';
  if (has('"kind":"tasks#task|"status":"needsAction"')) return 'google-tasks';
  if (!isArray && has('"todos":\\[')) return 'json';
  if (has('"uuid":', '"entry":')) return 'taskwarrior';
  if (has('"idList":') || has('"cards":\\[\\s*\\]', '"lists":\\[')) return 'trello';
  if (has('"task":\\{', '"entities":\\{')) return 'super-productivity';
  if (has('"data":\\{', '"tasks":\\[', '"task":\\{|"caldavCalendars":')) return 'tasks-org';
  if (has('"@odata\\.|"status":"notStarted"|"(isReminderOn|wellknownListName)":'))
    return 'microsoft-todo';
  if (has('"displayName":', '"tasks":\\[') || has('"value":\\[', '"title":', '"status":'))
    return 'microsoft-todo';
  if (has('"(done_at|parent_project_id|repeat_after)":')) return 'vikunja';
  // Where the signs are few, a key that the program never writes speaks against it.
  const mayBeTodoist =
    has('"project_id":') || !has('"(title|done|isDone|status|due_?[dD]ate|tags)":');
  const mayBeVikunja = !has(
    '"(name|text|content|completed|is[A-Z]\\w+|status|due|dueDate|notes|tags)":',
  );
  if (!isArray && mayBeTodoist && has('"(results|items|tasks)":\\[', '"content":"'))
    return 'todoist-api';
  if (has('"type":"(to-do|project)"', '"attributes":'))
    throw new NoTodos(
      'This looks like JSON for Things, which Tickoff cannot read. Copy the todos out of Things as text, and import that',
    );
  if (!isArray && has('"data":\\[', '"title":|"success":|"next":')) return 'json';

  const first = firstOf(text);
  if (first === undefined) return 'json';
  const keys = Object.keys(first);
  if ('title' in first) {
    if (mayBeVikunja && (Array.isArray(first.tasks) || first.tasks === null)) return 'vikunja';
    const isMicrosoft =
      MICROSOFT_STATUS.test(String(first.status)) &&
      keys.every((key) => MICROSOFT_KEY.test(key) || key === 'importance');
    if (isMicrosoft) return 'microsoft-todo';
    const inner = keys.find((key) => /^(items|tasks|cards|lists)$/.test(key));
    const items = inner === undefined ? null : first[inner];
    if (!Array.isArray(items) || !items.some(isObject)) return 'json';
  } else if (mayBeTodoist && typeof first.content === 'string') return 'todoist-api';
  else if (
    'description' in first &&
    !keys.some((key) => /^(name|text|content|task|summary)$/i.test(key))
  )
    return 'taskwarrior';
  const named = keys.slice(0, 8).map(quoted).join(', ') || 'no keys';
  throw new NoTodos(
    `This is the JSON of a program that Tickoff does not know: it has ${named}, and ${'title' in first ? 'its todos are nested' : 'no "title"'}. Export the todos as CSV, or make an array such as [{"title": "Buy milk"}]`,
  );
}
