import * as z from 'zod/mini';
import * as field from '../../domain/catalogue/fields.ts';
import { seriesSchema } from '../../domain/catalogue/series.ts';
import { validate } from '../../domain/catalogue/validate.ts';
import { parseInstant } from '../../domain/dates/when.ts';
import type { Clock } from '../../domain/dates/zone.ts';
import { TickoffError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { isRepeating, tidySeries } from '../../domain/repeats/exceptions.ts';
import { normalizeRule } from '../../domain/repeats/rule.ts';
import { isTimedRepeat, settleRepeat } from '../../domain/repeats/schedule.ts';
import type { IncomingTodo } from '../../domain/rules/import.ts';
import { cut, isLongerThan } from '../../domain/text/length.ts';
import { isStorable } from '../../domain/text/safe.ts';
import { uniqueTags } from '../../domain/tags.ts';
import type { Schedule } from '../../domain/todo.ts';
import { IMPORT_LIMITS } from '../../domain/transfer.ts';
import { NO_TITLE, UNTITLED, type PlainTodo, type Warning } from '../format.ts';
import { quoted, unreadable } from '../unreadable.ts';
import { orderKey, todoExtras } from './extras.ts';
import { reminders } from '../../domain/reminders/reminder.ts';

const instant = z.string().check(z.refine((text) => parseInstant(text) === text));
const seriesField = z.lazy(seriesSchema);
const tag = field.label(LIMITS.tag);

export function storable(text: string): string {
  return isStorable(text) ? text : text.toWellFormed().replaceAll('\0', '');
}

/** Holds one todo to the domain's rules for fields, and notes what has to give way. */
class Fitting {
  readonly warnings: Warning[];

  constructor(private readonly plain: PlainTodo) {
    this.warnings = plain.warnings ?? [];
  }

  /** Undefined if there is no value, or the rule refuses it. */
  checked<Value>(name: string, value: unknown, rule: (value: unknown) => Value): Value | undefined {
    if (value === undefined || value === null) return undefined;
    try {
      return rule(value);
    } catch (error) {
      if (!(error instanceof TickoffError)) throw error;
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      const message = `The ${name} ${quoted(text)} was not taken: ${error.message}`;
      this.warnings.push({ message, kept: `${name}: ${text}` });
      return undefined;
    }
  }

  field<Value>(name: string, value: unknown, schema: z.ZodMiniType<Value>): Value | undefined {
    return this.checked(name, value, () => validate(schema, value, 'it'));
  }

  text(text: string): string {
    if (!isStorable(text))
      this.warnings.push({ message: 'A character that cannot be stored was taken out' });
    return storable(text);
  }

  title(): string {
    const title = this.text(this.plain.title).trim();
    if (title === '') this.warnings.push({ message: NO_TITLE });
    if (!isLongerThan(title, LIMITS.title)) return title || UNTITLED;
    this.warnings.push({ message: `The title was cut to ${LIMITS.title} characters`, kept: title });
    return cut(title, LIMITS.title).trimEnd();
  }

  tags(): string[] {
    if (this.plain.tags === undefined) return [];
    const given = uniqueTags(this.plain.tags.map((name) => name.trim()).filter(Boolean));
    const surplus = given.splice(LIMITS.tagsPerTodo);
    if (surplus.length > 0) {
      const message = `A todo can have at most ${LIMITS.tagsPerTodo} tags`;
      this.warnings.push({ message, kept: `tags: ${surplus.join(', ')}` });
    }
    return given.filter((name) => this.field('tag', name, tag) !== undefined);
  }

  schedule(clock: Clock): Schedule {
    const { plain } = this;
    const schedule: Schedule = {
      dueDate: this.field('due date', plain.dueDate, field.when) ?? null,
      startDate: this.field('start date', plain.startDate, field.when) ?? null,
      timeZone: this.field('time zone', plain.timeZone, field.timeZone) ?? null,
      repeat: null,
      series: null,
      extras: this.field('extras', plain.extras, todoExtras) ?? {},
    };
    const repeat = this.checked('repeat', plain.repeat?.rule, () => {
      const { rule, from } = validate(field.repeat, plain.repeat, 'it');
      const normal = { rule: normalizeRule(rule), from };
      // Only a rule that picks days can fail to match. The date that this suggests is not wanted.
      if (normal.rule.includes('BY')) settleRepeat({ ...schedule, repeat: normal }, clock);
      return normal;
    });
    const series = tidySeries(this.field('series', plain.series, seriesField) ?? null);
    if (repeat === undefined)
      return isRepeating({ repeat: null, series }) ? { ...schedule, series } : schedule;
    const needsZone = plain.timeZone === undefined && isTimedRepeat({ ...schedule, repeat });
    return {
      ...schedule,
      repeat,
      series,
      timeZone: needsZone ? clock.timeZone : schedule.timeZone,
    };
  }

  /** Comes last, because it takes in all that was kept. */
  description(): { description: string; rest: string } {
    const kept = this.warnings.flatMap((warning) => warning.kept ?? []).join('\n');
    const whole = this.text([this.plain.description, kept].filter(Boolean).join('\n\n'));
    const description = cut(whole, LIMITS.description);
    if (description !== whole) {
      const message = `The description was cut to ${LIMITS.description} characters. A JSON export has the rest`;
      this.warnings.push({ message });
    }
    return { description, rest: whole.slice(description.length) };
  }
}

export function fit(
  plain: PlainTodo,
  { id, parentId }: { id: string; parentId: string | null },
  clock: Clock,
): Pick<IncomingTodo, 'fields' | 'warnings'> {
  const fitting = new Fitting(plain);
  const title = fitting.title();
  const tags = fitting.tags();
  const { dueDate, startDate, timeZone, repeat, series, extras } = fitting.schedule(clock);
  const priority = fitting.field('priority', plain.priority, field.priority) ?? 'none';
  const completed = plain.completed ?? false;
  const updatedAt = fitting.field('time of change', plain.updatedAt, instant) ?? clock.now;
  // If the file does not say when, the time of the import would count as a day of hard work.
  const completedAt = completed
    ? (fitting.field('time of completion', plain.completedAt, instant) ?? null)
    : null;
  const createdAt = fitting.field('time of creation', plain.createdAt, instant);
  const discardedAt = fitting.field('time of discarding', plain.discardedAt, instant) ?? null;
  const order = fitting.field('order', plain.order, orderKey);
  const ownReminders = fitting.field('reminders', plain.reminders, reminders) ?? null;
  const { description, rest } = fitting.description();
  if (rest !== '') extras.foreign = { ...extras.foreign, restOfDescription: rest };
  if (extras.foreign && JSON.stringify(extras).length > IMPORT_LIMITS.extras) {
    const cause = `The todo carries more than ${IMPORT_LIMITS.extras} characters that fit no field`;
    throw unreadable(cause, plain.line);
  }
  return {
    fields: {
      id,
      listId: '',
      parentId,
      title,
      description,
      priority,
      dueDate,
      startDate,
      timeZone,
      repeat,
      tags,
      completed,
      completedAt,
      discardedAt,
      createdAt: createdAt ?? completedAt ?? clock.now,
      updatedAt,
      order: order ?? '',
      serial: '',
      reminders: ownReminders,
      series,
      assigneeId: null,
      rotation: [],
      sectionId: null,
      blockedBy: [],
      extras,
    },
    warnings: fitting.warnings.map(({ message }) => storable(message)),
  };
}
