import { isDay, type When } from '../../domain/dates/when.ts';
import { startOfDay } from '../../domain/dates/zone.ts';
import { advance } from '../../domain/repeats/schedule.ts';
import { compareText } from '../../domain/text/compare.ts';
import type { PlainTodo, ReadContext } from '../format.ts';
import type { JsonObject } from '../json/cursor.ts';
import { ANNOTATION_GAP } from './fields.ts';

interface Member {
  todo: PlainTodo;
  task: JsonObject;
}

const isClosed = ({ completed, discardedAt }: PlainTodo): boolean =>
  Boolean(completed || discardedAt);

/** Taskwarrior exports a repeat as a template and all its instances. Here it is one todo. */
export class Series {
  private template: Member | undefined;
  private hasEnded = false;
  private readonly pending: Member[] = [];
  private lastClosed: When = '';

  constructor(private readonly id: string) {}

  /** False for a closed task, which stays a todo of its own. */
  take(todo: PlainTodo, task: JsonObject): boolean {
    if (isClosed(todo)) {
      if (!task.parent) this.hasEnded = true;
      else if (todo.dueDate && todo.dueDate > this.lastClosed) this.lastClosed = todo.dueDate;
      return false;
    }
    if (task.parent || this.template) this.pending.push({ todo, task });
    else this.template = { todo, task };
    return true;
  }

  todos(context: ReadContext, addRepeat: (todo: PlainTodo, task: JsonObject) => void): PlainTodo[] {
    if (this.hasEnded && !this.template) return this.pending.map(({ todo }) => todo);
    this.pending.sort((a, b) => compareText(a.todo.dueDate ?? '', b.todo.dueDate ?? ''));
    const members = [...this.pending, ...(this.template ? [this.template] : [])];
    const [first, ...others] = members;
    if (first === undefined) return [];

    // The template's id stays the same as instances come and go.
    const aliases = members.flatMap((member) => member.todo.id ?? []);
    const todo = { ...first.todo, id: this.id, aliases };
    addRepeat(todo, (this.template ?? first).task);
    if (!todo.repeat && this.pending.length > 0)
      return [todo, ...this.pending.slice(1).map((other) => other.todo)];
    const notes = members.flatMap((member) => member.todo.description?.split(ANNOTATION_GAP) ?? []);
    if (others.length > 0)
      todo.description = [...new Set(notes)].filter(Boolean).join(ANNOTATION_GAP);
    for (const other of others)
      context.warn(other.todo.line, `This is part of the repeating todo on line ${todo.line}`);
    if (first === this.template) todo.dueDate = this.nextDue(todo, context) ?? todo.dueDate;
    return [todo];
  }

  /** With every instance closed, the template's own date is long past. */
  private nextDue({ repeat }: PlainTodo, { clock: { timeZone } }: ReadContext): When | null {
    const dueDate = this.lastClosed;
    if (!repeat || dueDate === '') return null;
    const now = isDay(dueDate) ? startOfDay(dueDate, timeZone) : dueDate;
    const schedule = { dueDate, startDate: null, timeZone, repeat, series: null, extras: {} };
    return advance(schedule, { now, timeZone })?.dueDate ?? null;
  }
}
