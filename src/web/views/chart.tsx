import type { ReactNode } from 'react';
import { addDays, type Day } from '../../domain/dates/when.ts';
import { today } from '../../domain/dates/zone.ts';
import { useWorkspace } from '../workspace/context.ts';
import { useAnswer } from '../widgets/requests.ts';
import { shortWhen } from '../widgets/words.ts';
import { isTodoRow, type Row } from './rows.ts';
import { Emphasized } from '../widgets/emphasized.tsx';
import * as say from './wording.ts';

const DAYS = 28;

/** For when the server cannot be asked: the rows under each of the logbook's headings. */
function tally(rows: readonly Row[], lastDay: Day): { day: Day; count: number }[] {
  const counts = new Map<Day, number>();
  let heading = '';
  for (const row of rows) {
    if (isTodoRow(row)) counts.set(heading, (counts.get(heading) ?? 0) + 1);
    else heading = row.key;
  }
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
  const days = (trouble === null && answer?.completions) || tally(rows, today(clock));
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
