import { useState, type ReactNode } from 'react';
import type { Clock } from '../../domain/dates/zone.ts';
import { mainDate } from '../../domain/main-date.ts';
import { describeRepeat, describeSeries } from '../../domain/repeats/describe.ts';
import { repeatFieldsFor } from '../../domain/repeats/phrase.ts';
import { nextDates } from '../../domain/repeats/schedule.ts';
import { rescheduled, type ScheduleEdit } from '../../domain/rules/schedule.ts';
import { scheduleWarnings } from '../../domain/schedule-warnings.ts';
import type { Repeat, Schedule, Todo } from '../../domain/todo.ts';
import { useWorkspace } from '../workspace/context.ts';
import { subjectOf } from '../todos/edits.ts';
import { Field, FormDialog, Option } from '../widgets/form.tsx';
import { capitalized, sentenceOf, shortWhen } from '../widgets/words.ts';
import * as say from './wording.ts';

const USUAL = ['day', 'weekday', 'week', '2 weeks', 'month', 'year'].map((unit) => `every ${unit}`);
const DATES_SHOWN = 5;
const NOT_A_REPEAT = say.tryEveryOtherFridayEvery;

function phraseOf({ repeat }: Todo): string {
  return repeat ? describeRepeat({ ...repeat, from: 'due' }) : '';
}

/** The schedule that a phrase or a raw rule gives, or what is wrong with it. */
function scheduleFor(
  todo: Todo,
  text: string,
  from: Repeat['from'],
  clock: Clock,
): Schedule | string {
  const wanted = (): { repeat: Repeat; dueDate?: string } | null => {
    // Not every rule can be read back from its description.
    if (todo.repeat && text === phraseOf(todo)) return { repeat: { ...todo.repeat, from } };
    if (/FREQ=/i.test(text)) return { repeat: { rule: text.trim(), from } };
    const read = repeatFieldsFor(text, todo, clock);
    if (read === null || from === 'due') return read;
    // Counted from completion, "every month" is no longer tied to the day that it was due.
    const loose = repeatFieldsFor(text.replace(/^\s*every /i, 'every! '), todo, clock) ?? read;
    return { ...loose, repeat: { ...loose.repeat, from } };
  };
  try {
    const fields = wanted();
    return fields ? rescheduled(todo, fields, clock) : NOT_A_REPEAT;
  } catch (error) {
    return sentenceOf(error);
  }
}

function Dates({ schedule }: { schedule: Schedule }): ReactNode {
  const { clock } = useWorkspace();
  const first = mainDate(schedule);
  const dates = [...(first ? [first] : []), ...nextDates(schedule, clock, DATES_SHOWN - 1)];
  return (
    <>
      <strong>{capitalized(describeSeries(schedule, clock.style) ?? '')}</strong>
      <ol aria-label={say.nextDates}>
        {dates.map((when, index) => (
          <li key={index}>{shortWhen(when, clock)}</li>
        ))}
      </ol>
      {scheduleWarnings(schedule, clock).map((warning) => (
        <p key={warning} className="hint">
          {warning}
        </p>
      ))}
    </>
  );
}

export function RepeatEditor({ todo }: { todo: Todo }): ReactNode {
  const { clock, perform, close } = useWorkspace();
  const [text, setText] = useState(phraseOf(todo));
  const [from, setFrom] = useState(todo.repeat?.from ?? 'due');
  const schedule = scheduleFor(todo, text, from, clock);
  const save = (fields: ScheduleEdit, label: string): void => {
    perform([{ name: 'reschedule-todo', body: { id: todo.id, ...fields } }], label);
  };
  const stop = (): void => {
    close();
    save({ repeat: null }, say.stoppedRepeatingSubject(subjectOf([todo])));
  };
  return (
    <FormDialog
      title={say.repeat}
      submit={say.save}
      onSubmit={() => {
        if (typeof schedule === 'string') throw new Error(say.thatIsNotRepeatYet);
        const { dueDate, repeat, timeZone } = schedule;
        save(
          { dueDate, repeat, ...(timeZone !== todo.timeZone && { timeZone }) },
          say.setRepeatOf(subjectOf([todo])),
        );
      }}
      buttons={
        todo.repeat && (
          <button type="button" className="link apart" onClick={stop}>
            {say.stopRepeating}
          </button>
        )
      }
    >
      <Field
        label={say.inYourOwnWords}
        placeholder={say.everyWeeksOnMon}
        autoComplete="off"
        data-autofocus
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="chips">
        {USUAL.map((phrase) => (
          <button
            key={phrase}
            type="button"
            className="chip"
            aria-pressed={phrase === text}
            onClick={() => setText(phrase)}
          >
            {capitalized(phrase)}
          </button>
        ))}
      </div>
      <Option
        label={say.countFromDay}
        checked={from === 'completion'}
        onChange={({ target }) => setFrom(target.checked ? 'completion' : 'due')}
      />
      <div className="preview" aria-live="polite">
        {typeof schedule === 'string' ? (
          <p className="hint">{schedule}</p>
        ) : (
          <Dates schedule={schedule} />
        )}
      </div>
    </FormDialog>
  );
}
