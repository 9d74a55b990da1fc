import type { ReactNode } from 'react';
import { addDays, type Day } from '../../domain/dates/when.ts';
import { dayOf, today, type Clock } from '../../domain/dates/zone.ts';
import { useWorkspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { isTodoRow, type Row } from './rows.ts';
import { Emphasized } from '../widgets/emphasized.tsx';
import * as say from './wording.ts';

const DAYS = 28;

/** For when the server cannot be asked: the logbook's rows, by the day that they were ticked off. */
function tally(rows: readonly Row[], clock: Clock): { day: Day; count: number }[] {
  const counts = new Map<Day, number>();
  for (const { doneAt } of rows.filter(isTodoRow)) {
    const day = doneAt && dayOf(doneAt, clock.timeZone);
    if (day) counts.set(day, (counts.get(day) ?? 0) + 1);
  }
  const lastDay = today(clock);
  return Array.from({ length: DAYS }, (_, index) => {
    const day = addDays(lastDay, index + 1 - DAYS);
    return { day, count: counts.get(day) ?? 0 };
  });
}

export function Chart({ rows }: { rows: readonly Row[] }): ReactNode {
  const { client, clock, cursor, trouble } = useWorkspace();
  const { answer } = useAnswer(
    () => client.query('stats', { days: DAYS }),
    `${cursor ?? ''} ${today(clock)}`,
  );
  const days = (trouble === null && answer?.completions) || tally(rows, clock);
  const most = Math.max(1, ...days.map(({ count }) => count));
  const total = days.reduce((sum, { count }) => sum + count, 0);
  return (
    <figure className="chart column">
      <figcaption>
        <Emphasized sentence={say.todosTickedOffInLast(total)} part={say.todoCount(total)} />
      </figcaption>
      <ol className="bars">
        {days.map(({ day, count }) => {
          const words = `${shortWhen(day, clock)}: ${count}`;
          return (
            <li key={day} title={words}>
              <span
                role="img"
                aria-label={words}
                data-count={count || undefined}
                style={{ height: `${(count / most) * 100}%` }}
              />
            </li>
          );
        })}
      </ol>
      <div className="axis" aria-hidden="true">
        <span>{shortWhen(addDays(today(clock), 1 - DAYS), clock)}</span>
        <span>{say.today}</span>
      </div>
    </figure>
  );
}
