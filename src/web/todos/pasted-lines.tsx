import type { ReactNode } from 'react';
import type { CommandInput, StepInput } from '../../domain/catalogue/commands.ts';
import { LIMITS } from '../../domain/limits.ts';
import { newId } from '../sync/ids.ts';
import { FormDialog } from '../widgets/form.tsx';
import { clockNow } from '../workspace/clock.ts';
import { useWorkspace } from '../workspace/context.ts';
import { resolveQuickAdd } from './resolve.ts';
import * as say from './wording.ts';

const BULLET = /^\s*(?:(?:[-*+•]|\d+[.)])\s+)?(?:\[([ xX])\]\s*)?/;
const MOST_SHOWN = 8;
/** A line that is ticked takes two commands. */
const MOST_LINES = LIMITS.commandsAtOnce / 2;

interface Line {
  text: string;
  isDone: boolean;
}

/** Takes the paste over if it has several lines. Bullets and Markdown's checkboxes are left off. */
export function pastedLines(
  event: Pick<ClipboardEvent, 'clipboardData' | 'preventDefault'>,
): Line[] | null {
  const lines = (event.clipboardData?.getData('text/plain') ?? '')
    .split(/[\r\n]+/)
    .map((line) => ({
      text: line.replace(BULLET, '').trim(),
      isDone: Boolean(BULLET.exec(line)?.[1]?.trim()),
    }))
    .filter(({ text }) => text !== '');
  if (lines.length < 2) return null;
  event.preventDefault();
  return lines;
}

export function PastedLines(props: {
  lines: Line[];
  fields: Omit<CommandInput<'quick-add-todo'>, 'text'>;
}): ReactNode {
  const { lines, fields } = props;
  const { snapshot, clock, submit } = useWorkspace();
  const add = (value: (name: string) => string): void => {
    const now = clockNow(clock);
    if (value('asOne')) {
      const [first = '', ...rest] = lines.map(({ text }) => text);
      return submit(
        ...resolveQuickAdd(snapshot, now, { ...fields, text: first, description: rest.join('\n') }),
      );
    }
    if (lines.length > MOST_LINES) throw new Error(say.atMostLinesCanBe(MOST_LINES));
    const todos = lines.map((line) => ({ ...line, id: newId() }));
    const [steps, label] = resolveQuickAdd(
      snapshot,
      now,
      ...todos.map(({ id, text }) => ({ ...fields, id, text })),
    );
    const ticks = todos
      .filter(({ isDone }) => isDone)
      .map(({ id }): StepInput => ({ name: 'tick-off-todo', body: { id } }));
    submit([...steps, ...ticks], label);
  };
  return (
    <FormDialog title={say.askAddTodos(lines.length)} submit={say.add} onSubmit={add}>
      <ul className="bullets">
        {lines.slice(0, MOST_SHOWN).map(({ text }, index) => (
          <li key={index}>{text}</li>
        ))}
        {lines.length > MOST_SHOWN && <li>{say.andMoreCount(lines.length - MOST_SHOWN)}</li>}
      </ul>
      <label>
        <input type="checkbox" name="asOne" /> {say.asOneTodoWithOther}
      </label>
    </FormDialog>
  );
}
