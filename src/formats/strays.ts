import type { PlainTodo, ReadContext } from './format.ts';

const LONGEST_REPORTED = 1000;

/** Text that belongs to no task, such as the notes of a project. It is kept with the next one. */
export class Strays {
  private readonly waiting: { line: number; text: string }[] = [];

  constructor(private readonly context: ReadContext) {}

  add(line: number, ...texts: string[]): void {
    const text = texts.filter(Boolean).join('\n');
    if (text !== '') this.waiting.push({ line, text });
  }

  keptWith(todo: PlainTodo): PlainTodo {
    const [first] = this.waiting;
    if (first === undefined) return todo;
    const message = `The text on line ${first.line} belongs to no task, and is kept with this one`;
    (todo.warnings ??= []).push({ message, kept: this.taken() });
    return todo;
  }

  /** Reports what no task came after. */
  finish(): void {
    const [first] = this.waiting;
    if (first === undefined) return;
    const text = this.taken().slice(0, LONGEST_REPORTED).toWellFormed();
    this.context.warn(first.line, `This belongs to no task, and was left out: ${text}`);
  }

  private taken(): string {
    return this.waiting
      .splice(0)
      .map(({ text }) => text)
      .join('\n');
  }
}
