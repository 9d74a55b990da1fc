import type { ReactNode } from 'react';
import type { CommandInput, StepInput } from '../../domain/catalogue/commands.ts';
import { LIMITS } from '../../domain/limits.ts';
import { newId } from '../sync/ids.ts';
import { FormDialog } from '../widgets/form.tsx';
import { counted } from '../widgets/words.ts';
import { clockNow } from '../workspace/clock.ts';
import { useWorkspace } from '../workspace/context.ts';
import { resolveQuickAdd } from './resolve.ts';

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
    if (lines.length > MOST_LINES)
      throw new Error(
        `At most ${MOST_LINES} lines can be pasted at once. Import a longer list in Settings.`,
      );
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
    <FormDialog title={`Add ${counted(lines.length, 'todo')}?`} submit="Add" onSubmit={add}>
      <ul className="bullets">
        {lines.slice(0, MOST_SHOWN).map(({ text }, index) => (
          <li key={index}>{text}</li>
        ))}
        {lines.length > MOST_SHOWN && <li>and {lines.length - MOST_SHOWN} more</li>}
      </ul>
      <label>
        <input type="checkbox" name="asOne" /> As one todo, with the other lines as its description
      </label>
    </FormDialog>
  );
}
