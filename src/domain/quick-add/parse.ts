import type { When } from '../dates/when.ts';
import { dayOf, today, type Clock } from '../dates/zone.ts';
import type { Reminder } from '../todo.ts';
import { uniqueTags } from '../tags.ts';
import { PRIORITY_MARKS, type Priority, type Repeat } from '../todo.ts';
import { findPhrases } from './find.ts';
import { meaningOf } from './meaning.ts';
import { findReminders, remindersMeant, type ReminderPhrase } from './reminders.ts';
import { wordsOf, type Word } from './words.ts';

/** A stretch that was taken out of the title: `text` is `slice(start, end)` of what was typed. */
export interface QuickAddPart {
  kind: 'date' | 'repeat' | 'list' | 'tag' | 'priority' | 'reminder' | 'assignee';
  start: number;
  end: number;
  text: string;
}

export interface QuickAdd {
  title: string;
  listName: string | null;
  tags: string[];
  priority: Priority | null;
  dueDate: When | null;
  repeat: Repeat | null;
  /** Set if a repeat names the zone of its time: "every monday at 9am CET". */
  timeZone?: string;
  /** Set if the text says anything of them. */
  reminders?: Reminder[];
  /** What follows @@: "me", a name or an address. */
  assignee?: string;
  parts: QuickAddPart[];
}

/** To be read as text when the mark that counts names nobody. */
export function assigneeMarksIn(text: string): string[] {
  return text.split(/\s+/).filter((word) => word.startsWith('@@'));
}

function markKind({ text }: Word): QuickAddPart['kind'] | null {
  if (PRIORITY_MARKS.has(text)) return 'priority';
  // Patterns for the letters of every script take milliseconds to compile.
  if (!/^[+@]/.test(text)) return null;
  if (text.startsWith('@@'))
    return /^@@\p{L}[\p{L}\p{M}\p{N}_.@+-]*(?<![.@+-])$/u.test(text) ? 'assignee' : null;
  // Ending in punctuation, as in "Ask @sam, then book", a word is part of a sentence.
  if (!/^[+@]\p{L}[\p{L}\p{M}\p{N}_./:&-]*(?<![./:&-])$/u.test(text)) return null;
  return text.startsWith('+') ? 'list' : 'tag';
}

/** Every tag counts. Of several lists or priorities the last does, and the others stay text. */
function marksIn(words: Word[], literal: readonly string[]): QuickAddPart[] {
  const marks = words.flatMap((word) => {
    const { start, end, text } = word;
    const kind = markKind(word);
    return kind === null || literal.includes(text) ? [] : [{ kind, start, end, text }];
  });
  const lastOfKind = new Map(marks.map((mark) => [mark.kind, mark]));
  return marks.filter((mark) => mark.kind === 'tag' || lastOfKind.get(mark.kind) === mark);
}

/** One part, or several if marks interrupt the phrase. */
function partsOf(
  { kind, words }: { kind: QuickAddPart['kind']; words: Word[] },
  text: string,
): QuickAddPart[] {
  const parts: QuickAddPart[] = [];
  for (const word of words) {
    const previous = parts.at(-1);
    const joins = previous !== undefined && text.slice(previous.end, word.start).trim() === '';
    if (joins) parts.pop();
    const start = joins ? previous.start : word.start;
    parts.push({ kind, start, end: word.end, text: text.slice(start, word.end) });
  }
  return parts;
}

function titleWithout(parts: QuickAddPart[], text: string): string {
  const starts = [0, ...parts.map((part) => part.end)];
  const pieces = starts.map((start, index) => text.slice(start, parts[index]?.start).trim());
  const joined = pieces.filter(Boolean).join(' ');
  const title = pieces[0] === '' ? joined.replace(/^[-–—] /, '') : joined;
  // The comma or dash in "Call Sam, tomorrow" or "Tomorrow - call Sam" goes with the date.
  return pieces.at(-1) === '' ? title.replace(/(?<=[^\s,])(?:,| [-–—])$/, '') : title;
}

/**
 * Takes the marks out of a text, and its date and repeat if all of them can be read.
 * `literal` holds the `text` of parts that are to stay in the title. `chosenDate` is a due date that
 * was picked beside the text: a time alone is on its day.
 */
export function parseQuickAdd(
  text: string,
  clock: Clock,
  literal: readonly string[] = [],
  chosenDate: When | null = null,
): QuickAdd {
  const chosenDay = chosenDate && dayOf(chosenDate, clock.timeZone);
  // Typed on Today in the evening, "7am" should not be overdue at once.
  const day = chosenDay && chosenDay !== today(clock) ? chosenDay : null;
  const words = wordsOf(text);
  const reminding = findReminders(words, clock);
  const reminderPart = ({ words }: ReminderPhrase): QuickAddPart[] =>
    partsOf({ kind: 'reminder', words }, text);
  const reminders = reminding.filter(
    (each) => !reminderPart(each).some((part) => literal.includes(part.text)),
  );
  // One that was given back is text, and does not turn into the due date.
  const taken = new Set(reminding.flatMap((each) => each.words));
  const unmarked = words.filter((word) => markKind(word) === null && !taken.has(word));
  const candidates = findPhrases(unmarked, clock);
  // A date may be in two places, "Friday dentist 3pm". Giving one back gives back both.
  const givenBack = candidates
    .filter((phrase) => partsOf(phrase, text).some((part) => literal.includes(part.text)))
    .map(({ kind }) => kind);
  const wanted = candidates.filter(({ kind }) => !givenBack.includes(kind));
  const meaning = meaningOf(wanted, unmarked, clock, day);
  const phrases = meaning === null ? [] : wanted;
  const found = [
    ...marksIn(words, literal),
    ...reminders.flatMap(reminderPart),
    ...phrases.flatMap((phrase) => partsOf(phrase, text)),
  ];
  found.sort((a, b) => a.start - b.start);
  // Marks with nothing else are the title.
  const parts = titleWithout(found, text) === '' ? [] : found;

  const marked = (kind: QuickAddPart['kind']): string[] =>
    parts.filter((part) => part.kind === kind).map((part) => part.text);
  return {
    title: titleWithout(parts, text),
    listName: marked('list')[0]?.slice(1) ?? null,
    tags: uniqueTags(marked('tag').map((mark) => mark.slice(1))),
    priority: PRIORITY_MARKS.get(marked('priority')[0] ?? '') ?? null,
    dueDate: null,
    repeat: null,
    ...(parts.length > 0 && meaning),
    ...(marked('assignee').length > 0 && { assignee: marked('assignee')[0]?.slice(2) }),
    ...(marked('reminder').length > 0 && {
      reminders: remindersMeant(reminders, meaning?.dueDate ?? day, clock),
    }),
    parts,
  };
}
