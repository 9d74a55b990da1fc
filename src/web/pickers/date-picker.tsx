import { Armchair, Calendar, CalendarArrowUp, CalendarOff, Sun, Sunrise } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { relativeWhen } from '../../domain/dates/describe.ts';
import { parseDatePhrase } from '../../domain/dates/phrase.ts';
import { isDay, type Day, type When } from '../../domain/dates/when.ts';
import { dayOf, instantAt, today, wallTimeOf } from '../../domain/dates/zone.ts';
import { isRepeating } from '../../domain/repeats/exceptions.ts';
import { onNewDay } from '../../domain/rules/schedule.ts';
import type { Scope, Todo } from '../../domain/todo.ts';
import { useWorkspace } from '../workspace/context.ts';
import { editEach, setDay, skip, subjectOf } from '../todos/edits.ts';
import { Picker, withWords, type Choice } from '../widgets/picker.tsx';
import { dateExamples, shortWhen } from '../widgets/words.ts';
import { MonthCalendar } from './calendar.tsx';
import { splitTime } from '../../domain/dates/times.ts';
import { plainPhrase } from '../../domain/dates/words.ts';
import { TimeField } from './time-field.tsx';
import * as say from './wording.ts';

const USUAL = [
  ['today', say.today, Sun],
  ['tomorrow', say.tomorrow, Sunrise],
  ['this weekend', say.thisWeekend, Armchair],
  ['next week', say.nextWeek, CalendarArrowUp],
] as const;

const SCOPE_LABELS = [
  ['occurrence', say.thisTimeOnly],
  ['series', say.wholeSeries],
] as const;

export function DatePicker(props: { todos: Todo[]; field?: 'dueDate' | 'startDate' }): ReactNode {
  const { todos, field = 'dueDate' } = props;
  const workspace = useWorkspace();
  const { clock, close } = workspace;
  const current = todos.length === 1 ? (todos[0]?.[field] ?? null) : null;
  const chosenDay = current === null ? undefined : dayOf(current, clock.timeZone);
  const oldTime =
    current === null || isDay(current) ? '' : wallTimeOf(current, clock.timeZone).time.slice(0, 5);
  const [time, setTime] = useState<string | null>(oldTime);
  const [chosenScope, setScope] = useState<Scope>('occurrence');
  // A date that is added or taken away is so for the whole series.
  const repeats = todos.filter((todo) => isRepeating(todo) && todo[field] !== null);
  const scopeOf = (todo: Todo): Scope | undefined =>
    repeats.includes(todo) ? chosenScope : undefined;
  const hasNewTime = time !== null && time !== oldTime;

  const set = (when: When | null, whenOf: (todo: Todo) => When | null = () => when): void => {
    const subject = subjectOf(todos);
    const labels =
      when === null
        ? {
            dueDate: say.removedDueDateOf(subject),
            startDate: say.removedStartDateOf(subject),
          }
        : {
            dueDate: say.setDueDateOfTo(subject, relativeWhen(when, clock)),
            startDate: say.setStartDateOfTo(subject, relativeWhen(when, clock)),
          };
    // A repeat has nothing to count from without its date.
    const ending = when === null && field === 'dueDate' && { repeat: null };
    editEach(workspace, todos, labels[field], (todo) => ({
      name: 'reschedule-todo',
      body: {
        id: todo.id,
        [field]: whenOf(todo),
        scope: when === null ? undefined : scopeOf(todo),
        ...ending,
      },
    }));
  };
  const withTime = (day: Day): When =>
    time ? instantAt({ day, time: `${time}:00` }, clock.timeZone) : day;
  const chooseDay = (day: Day): void => {
    if (hasNewTime) set(withTime(day));
    else if (field === 'dueDate')
      setDay(workspace, todos, day, repeats.length > 0 ? chosenScope : 'series');
    else set(day, ({ startDate, timeZone }) => onNewDay(startDate, day, timeZone, clock));
  };
  const choiceOf = (when: When): Omit<Choice, 'label' | 'icon'> => ({
    detail: shortWhen(when, clock),
    choose: () => (isDay(when) ? chooseDay(when) : set(when)),
  });
  const usual: Choice[] = [
    ...USUAL.map(([phrase, label, icon]) => ({
      label,
      icon,
      ...choiceOf(parseDatePhrase(phrase, clock) ?? today(clock)),
      // On a Sunday, the weekend is today and next week is tomorrow.
    })).filter(
      ({ detail }, index, all) => all.findIndex((each) => each.detail === detail) === index,
    ),
    { label: say.noDate, icon: CalendarOff, choose: () => set(null) },
  ];
  const choicesFor = (text: string): Choice[] => {
    // A time alone keeps the day that the todo has.
    const isTimeAlone = text !== '' && splitTime(plainPhrase(text)).rest === '';
    const typed =
      (isTimeAlone && chosenDay ? parseDatePhrase(`${chosenDay} ${text}`, clock) : null) ??
      parseDatePhrase(text, clock);
    return typed ? [{ label: text, icon: Calendar, ...choiceOf(typed) }] : withWords(usual, text);
  };
  const finish = (day: Day): void => {
    close();
    chooseDay(day);
  };
  const skipRepeats = (): void => {
    close();
    skip(
      workspace,
      repeats.filter(({ completed }) => !completed),
    );
  };
  /** Each todo keeps its own day. */
  const saveTime = (): void => {
    close();
    const whenOf = (todo: Todo | undefined): When =>
      withTime(dayOf(todo?.[field] ?? today(clock), clock.timeZone));
    set(whenOf(todos[0]), whenOf);
  };
  return (
    <Picker
      title={field === 'dueDate' ? say.dueDate : say.startDate}
      placeholder={dateExamples(clock)}
      className="date-picker"
      noChoice={say.thatIsNotDateYet}
      choicesFor={choicesFor}
    >
      {repeats.length > 0 && (
        <div className="chips scope-row" role="group" aria-label={say.whatToMove}>
          {SCOPE_LABELS.map(([scope, label]) => (
            <button
              key={scope}
              className="chip"
              aria-pressed={scope === chosenScope}
              onClick={() => setScope(scope)}
            >
              {label}
            </button>
          ))}
          {field === 'dueDate' && (
            <button className="link" onClick={skipRepeats}>
              {say.skip}
            </button>
          )}
        </div>
      )}
      <MonthCalendar chosen={chosenDay} clock={clock} onChoose={finish} />
      <div className="time-row">
        <TimeField time={time} onChange={setTime} onEnter={saveTime} />
        {time !== '' && (
          <button className="link" onClick={() => setTime('')}>
            {say.noTime}
          </button>
        )}
        {hasNewTime && (
          <button className="button primary" onClick={saveTime}>
            {say.set}
          </button>
        )}
      </div>
    </Picker>
  );
}
