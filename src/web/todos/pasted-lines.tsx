import type { ReactNode } from 'react';
import type { CommandInput, StepInput } from '../../domain/catalogue/commands.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseQuickAdd } from '../../domain/quick-add/parse.ts';
import { newId } from '../sync/ids.ts';
import { FormDialog } from '../widgets/form.tsx';
import { clockNow } from '../workspace/clock.ts';
import { useWorkspace } from '../workspace/context.ts';
import { readOutline, type Line } from './pasted-outline.ts';
import { resolveQuickAdd } from './resolve.ts';
import * as say from './wording.ts';

const MOST_SHOWN = 8;
/** A line that is ticked takes two commands. */
const MOST_LINES = LIMITS.commandsAtOnce / 2;

/** Takes the paste over if it has several lines. */
export function pastedLines(
  event: Pick<ClipboardEvent, 'clipboardData' | 'preventDefault'>,
): Line[] | null {
  const lines = readOutline(event.clipboardData?.getData('text/plain') ?? '');
  if (lines.length < 2 && !lines[0]?.description.length) return null;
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
      const [first = '', ...rest] = lines.flatMap(({ text, description }) => [
        text,
        ...description,
      ]);
      return submit(
        ...resolveQuickAdd(snapshot, now, { ...fields, text: first, description: rest.join('\n') }),
      );
    }
    if (lines.length > MOST_LINES) throw new Error(say.atMostLinesCanBe(MOST_LINES));
    const ids = new Map(lines.map((line) => [line, newId()]));
    const [steps, label] = resolveQuickAdd(
      snapshot,
      now,
      ...[...ids].map(([{ text, parents, description }, id]) => ({
        // A subtask is in its parent's list, so a line that names a list stands alone.
        ...(parents[0] && parseQuickAdd(text, now).listName === null
          ? { parentId: ids.get(parents[0]) }
          : fields),
        id,
        text,
        description: description.join('\n'),
      })),
    );
    // A tick takes the subtasks along: they go first, and a pending one keeps its parents pending.
    const pending = new Set(lines.flatMap((line) => (line.isDone ? [] : [line, ...line.parents])));
    const ticks = [...ids]
      .filter(([line]) => !pending.has(line))
      .map(([, id]): StepInput => ({ name: 'tick-off-todo', body: { id } }))
      .reverse();
    submit([...steps, ...ticks], label);
  };
  return (
    <FormDialog
      title={say.askAddTodos(lines.length)}
      submit={say.add}
      onSubmit={add}
      isSubmitFocused
    >
      <ul className="bullets">
        {lines.slice(0, MOST_SHOWN).map(({ text, parents }, index) => (
          <li key={index} style={{ marginLeft: `${parents.length}em` }}>
            {text}
          </li>
        ))}
        {lines.length > MOST_SHOWN && <li>{say.andMoreCount(lines.length - MOST_SHOWN)}</li>}
      </ul>
      <label>
        <input type="checkbox" name="asOne" /> {say.asOneTodoWithOther}
      </label>
    </FormDialog>
  );
}
