import { InvalidArgumentError, type Command } from 'commander';
import type { ChoiceFlags } from '../choosing/chosen.ts';
import type { Context } from '../context.ts';
import type { GlobalOptions } from '../target.ts';

/**
 * Runs a command on the todos that the global options choose. `run` loads its own module,
 * so that a call pays only for the code that it uses.
 */
export async function withSession(
  command: Command,
  run: (context: Context) => Promise<void>,
  how: 'connect' | 'connectAsOperator' = 'connect',
): Promise<void> {
  const options = command.optsWithGlobals<GlobalOptions & ChoiceFlags>();
  const connection = await (await import('../connection.ts'))[how](options);
  try {
    await run(
      new (await import('../context.ts')).Context(connection, options.json === true, options),
    );
  } finally {
    await connection.close();
  }
}

type Handler = (context: Context, ...typed: never[]) => Promise<void>;

/** An action that calls `name` of a lazily loaded module with a context, the arguments and the flags. */
export function calls<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, Handler>>,
  name: Name,
  how?: 'connectAsOperator',
): (this: Command) => Promise<void> {
  return function () {
    const typed = [...(this.processedArgs as unknown[]), this.opts()] as never[];
    return withSession(this, async (context) => (await load())[name](context, ...typed), how);
  };
}

export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Runs when no subcommand is named. A mistyped one still gets "did you mean". */
export function defaultCommand(group: Command, name: string): Command {
  const next = process.argv[process.argv.indexOf(group.name(), 2) + 1];
  return group.command(name, { isDefault: next === undefined || next.startsWith('-') });
}

export function namesOf(command: Command): string[] {
  return [command.name(), ...command.aliases()];
}
