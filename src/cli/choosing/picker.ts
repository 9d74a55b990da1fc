import { on } from 'node:events';
import { emitKeypressEvents, type Key } from 'node:readline';
import type { TodoView } from '../../domain/todo.ts';
import type { Context } from '../context.ts';
import { Failure } from '../failure.ts';
import { paint, write } from '../output/terminal.ts';
import { todoTable } from '../output/todos.ts';
import { titleTest } from './named.ts';

const MOST_ROWS = 10;
const POINTER = '> ';
const STEPS: Record<string, number> = { up: -1, 'ctrl+p': -1, down: 1, 'ctrl+n': 1, tab: 1 };
const CANCELS = ['escape', 'ctrl+c', 'ctrl+d'];

interface Row {
  todo: TodoView;
  line: string;
}

/** Draws below the cursor's line, and leaves the cursor at the end of the prompt. */
function draw(prompt: string, rows: Row[], active: number): void {
  const height = Math.max(1, Math.min(MOST_ROWS, (process.stdout.rows || 24) - 3));
  const first = Math.max(0, active - height + 1);
  const lines = rows
    .slice(first, first + height)
    .map(({ line }, index) => (first + index === active ? paint(POINTER, 'green') : '  ') + line);
  const place = rows.length === 0 ? 'No title matches.' : `${active + 1} of ${rows.length}.`;
  lines.push(paint(`${place} Type to narrow, ↑↓ to move, Enter to choose, Esc to cancel`, 'dim'));
  // Wrapping is off meanwhile, so that going up by the number of lines leads back.
  write(`\x1b[?7l\r\x1b[J\n${lines.join('\n')}\x1b[${lines.length}A\r${prompt}\x1b[?7h`);
}

async function choose(question: string, all: Row[]): Promise<TodoView> {
  let [text, active, rows] = ['', 0, all];
  const redraw = (): void => draw(`${paint(question, 'bold')} ${paint(text)}`, rows, active);
  const presses = on(process.stdin, 'keypress') as AsyncIterable<[string | undefined, Key]>;
  redraw();
  for await (const [typed = '', { name = '', ctrl }] of presses) {
    const key = ctrl ? `ctrl+${name}` : name;
    const chosen = rows[active];
    if (CANCELS.includes(key)) break;
    if ((key === 'return' || key === 'enter') && chosen !== undefined) return chosen.todo;
    const step = STEPS[key];
    if (step === undefined) {
      if (key === 'backspace') text = text.replace(/.$/u, '');
      else text = key === 'ctrl+u' ? '' : text + typed.replace(/\p{Cc}/gu, '');
      const fits = titleTest(text);
      [rows, active] = [all.filter(({ todo }) => fits(todo.title)), 0];
    } else if (rows.length > 0) active = (active + step + rows.length) % rows.length;
    redraw();
  }
  throw new Failure('Cancelled.');
}

/** For a terminal: a list that narrows as one types. */
export async function pickTodo(
  context: Context,
  question: string,
  todos: TodoView[],
): Promise<TodoView> {
  const [, ...lines] = await todoTable(todos, await context.api.query('lists'), context.clock, {
    isFlat: true,
    margin: POINTER.length,
  });
  emitKeypressEvents(process.stdin);
  process.stdin.setRawMode(true).resume();
  try {
    return await choose(
      question,
      todos.map((todo, index) => ({ todo, line: lines[index] ?? '' })),
    );
  } finally {
    write('\r\x1b[J');
    process.stdin.setRawMode(false).pause();
  }
}
