// The fields of one checklist item, as Obsidian's Tasks and Dataview plugins write them.
import type { Priority } from '../../domain/todo.ts';
import type { Dates } from '../dates/dates.ts';
import { readReminders } from '../dates/reminders.ts';
import { readRepeat } from '../dates/repeats.ts';
import type { FileContext, PlainTodo, Warning } from '../format.ts';
import { quoted } from '../unreadable.ts';
import { priorityNamed } from '../words.ts';

const SIGNS: Record<string, string> = {
  '📅': 'due',
  '📆': 'due',
  '🗓': 'due',
  'due:': 'due',
  '⏳': 'start',
  '🛫': 'start',
  '✅': 'completion',
  '➕': 'created',
  '❌': 'cancelled',
  '⏰': 'reminders',
  '🆔': 'id',
  '⛔': 'dependson',
};
const PRIORITIES: Record<string, Priority> = {
  '🔺': 'high',
  '⏫': 'high',
  '🔼': 'medium',
  '🔽': 'low',
  '⏬': 'low',
};
const DATED =
  /(?:^|\s)([📅📆🗓⏳🛫✅➕❌⏰]|due:)\ufe0f? ?(\d[\d./-]{5,9}(?: \d\d:\d\d)?)(?=\s|$)/gu;
const LINKED =
  /(?:^|\s)([🆔⛔])\ufe0f? ?([\w-]{1,64}(?:, ?[\w-]{1,64}){0,200})(?=\s*$|\s+[^\s\w])/gu;
const BRACKETED = /(?:^|\s)[[(] {0,4}(\w{2,12}):: {0,4}([^\])]{1,500})[\])]/g;
const REPEAT = /(?:^|\s)🔁\ufe0f? ?([\w ,:!()-]{1,200})/u;
const PRIORITY = /(?:^|\s)([🔺⏫🔼🔽⏬])\ufe0f?(?=\s|$)/u;
const TAG =
  /(?:^|\s)#(?!\d+(?:\s|$))((?:[\p{L}\p{N}\p{M}\p{So}\p{Sk}\u200d_/-]|\\[!-/:-@[-`{-~]|&#\d{1,6};){1,400}[#+]{0,2})(?=\s|$)/gu;

export function unescaped(text: string): string {
  return text.replace(
    /\\([!-/:-@[-`{-~])|&#([1-9]\d{0,5});/g,
    (_all, plain?: string, code?: string) => plain ?? String.fromCodePoint(Number(code)),
  );
}

export function todoOfItem(
  text: string,
  box: string,
  line: number,
  dates: Dates,
  { clock }: FileContext,
): PlainTodo {
  const warnings: Warning[] = [];
  const at = { line, warnings };
  const todo: PlainTodo = {
    line,
    key: `line ${line}`,
    title: '',
    completed: /x/i.test(box),
    warnings,
  };
  if (!/^[ xX-]?$/.test(box))
    warnings.push({
      message: `The mark ${quoted(`[${box}]`)} was read as not completed`,
      kept: `[${box}]`,
    });
  let repeat: string | undefined;

  /** False for a field that is not known or is set already, which stays in the title. */
  const take = (name: string, value: string): boolean => {
    if (name === 'due' && !todo.dueDate) todo.dueDate = dates.when('date', value, at);
    else if ((name === 'start' || name === 'scheduled') && !todo.startDate)
      todo.startDate = dates.when('date', value, at);
    else if (name === 'completion') todo.completedAt = dates.instant('completion date', value, at);
    else if (name === 'created') todo.createdAt = dates.instant('creation date', value, at);
    else if (name === 'cancelled') todo.discardedAt = dates.instant('cancellation date', value, at);
    else if (name === 'reminders') todo.reminders = readReminders(value, at, dates, clock.timeZone);
    else if (name === 'id') todo.aliases = [value];
    else if (name === 'dependson') todo.blockers = value.split(/, ?/);
    else if (name === 'assignee') todo.assignees = [unescaped(value)];
    else if (name === 'repeat') repeat = value;
    else if (name === 'priority' && priorityNamed(value)) todo.priority = priorityNamed(value);
    else return false;
    return true;
  };
  const bySign = (all: string, sign: string, value: string): string =>
    take(SIGNS[sign] ?? '', value) ? '' : all;
  const tags: string[] = (todo.tags = []);
  const rest = text
    .replace(BRACKETED, (all, name: string, value: string) =>
      take(name.toLowerCase(), value.trim()) ? '' : all,
    )
    .replace(LINKED, bySign)
    .replace(DATED, bySign)
    .replace(REPEAT, (_all, words: string) => (take('repeat', words.trim()) ? ' ' : ''))
    .replace(PRIORITY, (_all, sign: string) => {
      todo.priority = PRIORITIES[sign];
      return '';
    })
    .replace(TAG, (_all, tag: string) => {
      tags.push(unescaped(tag));
      return '';
    });
  if (repeat !== undefined) {
    const phrase = repeat
      .replace(/ when done$/, ' after completion')
      .replace(/ on the last$/, '$& day');
    todo.repeat = readRepeat(phrase, clock, todo.dueDate ?? null)?.repeat;
    const message = `The repeat ${quoted(repeat)} was not understood`;
    if (!todo.repeat) warnings.push({ message, kept: `🔁 ${repeat}` });
  }
  if (box === '-') todo.discardedAt ??= clock.now;
  todo.title = unescaped(rest.trim() || text);
  return todo;
}
