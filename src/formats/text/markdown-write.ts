import { exactWhen } from '../../domain/dates/describe.ts';
import { type Clock, dayOf } from '../../domain/dates/zone.ts';
import { describeRepeat } from '../../domain/repeats/describe.ts';
import type { Todo } from '../../domain/todo.ts';
import { writeReminders } from '../dates/reminders.ts';
import { paragraphs, type ExportedTodo, type OutlineWriter, type WriteContext } from '../format.ts';
import { oneLine } from './lines.ts';

const PRIORITY_SIGNS = { high: '⏫', medium: '🔼', low: '🔽', none: '' };
const SIGN = /[📅📆🗓⏳🛫✅➕❌⏰🆔⛔🔁🔺⏫🔼🔽⏬]/gu;

const entity = (sign: string): string => `&#${sign.codePointAt(0) ?? 0};`;

/** Keeps text from being read as markup, or as one of the signs that carry a field. */
function escaped(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>#~|&]/g, '\\$&')
    .replace(/(?<=due|:):/g, '\\:')
    .replace(SIGN, entity);
}

/** A tag has no spaces, and digits alone would be the number of an issue. */
function tagOf(tag: string): string {
  return oneLine(tag)
    .replace(/\s+/g, '-')
    .replace(/^\d(?=\d*$)|[^\p{L}\p{N}\p{M}\p{So}\u200d_/-]/gu, (sign) =>
      /[!-/:-@[-`{-~]/.test(sign) ? `\\${sign}` : entity(sign),
    )
    .replace(SIGN, entity);
}

function fieldsOf(todo: Todo, clock: Clock): (string | null)[] {
  return [
    ...todo.tags.map((tag) => `#${tagOf(tag)}`),
    PRIORITY_SIGNS[todo.priority],
    todo.repeat && `🔁 ${describeRepeat(todo.repeat)}`,
    todo.startDate && `🛫 ${exactWhen(todo.startDate, clock)}`,
    todo.dueDate && `📅 ${exactWhen(todo.dueDate, clock)}`,
    todo.reminders && `[reminders:: ${writeReminders(todo.reminders)}]`,
    todo.completedAt && `✅ ${dayOf(todo.completedAt, clock.timeZone)}`,
  ];
}

/** Short, as the Tasks plugin's own are. */
const shortId = (id: string): string => id.slice(-12);

/** As a quotation, a checklist or a heading in the description stays a part of it. */
function notesOf({ description, comments = [] }: ExportedTodo, indent: string): string {
  const said = comments.map(({ author, text }) => `💬 ${author ? `${author}: ` : ''}${text}`);
  const notes = paragraphs(description, ...said);
  return (notes === '' ? [] : notes.split(/\r\n?|\n/))
    .map((line) => `${indent}  >${line && ` ${line}`}\n`)
    .join('');
}

/** A checklist under a heading for each list, with fields as Obsidian's Tasks plugin writes them. */
export function writeMarkdown({ clock, sections, addressOf }: WriteContext): OutlineWriter {
  const sectionNames = new Map(sections.map(({ id, name }) => [id, name]));
  const awaited = new Set<string>();
  let listId: string | undefined;
  let section: string | undefined;
  return {
    hasSections: true,
    preview: ({ blockedBy }) => blockedBy.forEach((id) => awaited.add(id)),
    start: () => '',
    todo(todo, list, { depth }) {
      let headings = '';
      if (list.id !== listId) {
        headings = `${listId ? '\n' : ''}# ${escaped(list.name)}\n\n`;
        [listId, section] = [list.id, undefined];
      }
      const own = depth === 0 ? sectionNames.get(todo.sectionId ?? '') : section;
      if (own !== section && own !== undefined)
        headings += `${headings ? '' : '\n'}## ${escaped((section = own))}\n\n`;
      const indent = '  '.repeat(depth);
      const words = [
        escaped(todo.title),
        todo.assigneeId && `[assignee:: ${addressOf(todo.assigneeId)}]`,
        ...fieldsOf(todo, clock),
        awaited.has(todo.id) && `🆔 ${shortId(todo.id)}`,
        todo.blockedBy.length > 0 && `⛔ ${todo.blockedBy.map(shortId).join()}`,
      ].filter(Boolean);
      const box = todo.completed ? 'x' : ' ';
      return `${headings}${indent}- [${box}] ${words.join(' ')}\n${notesOf(todo, indent)}`;
    },
    end: () => '',
  };
}
