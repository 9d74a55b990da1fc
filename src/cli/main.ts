import { CommanderError } from 'commander';
import { messageOf, TickoffError } from '../domain/errors.ts';
import { Failure, UsageError } from './failure.ts';
import { say } from './output/terminal.ts';
import { createProgram } from './program/program.ts';
import { refuseMisplaced } from './program/misplaced.ts';

function isWrongUsage(error: unknown): boolean {
  return error instanceof UsageError || (error instanceof TickoffError && error.status === 400);
}

function commandIndex(words: string[]): number {
  return words.findIndex((word, index) => !word.startsWith('-') && words[index - 1] !== '--url');
}

/** In a filter, `-@work` means "not @work". Written as `!@work` it is not taken for an option. */
function withNegationsKept(command: string, words: string[]): string[] {
  if (!/^(?:list|ls|today|upcoming|next|context)$/.test(command)) return words;
  return words.map((word) =>
    word.startsWith('-') ? word.replace(/^-(?=[+@]\p{L}|p[123]$|[a-z]{2,}[a-z.]*:)/u, '!') : word,
  );
}

/** Gives the exit code: 0 done, 1 failed, 2 wrong usage. */
async function run(words: string[]): Promise<number> {
  const index = commandIndex(words);
  const command = words[index] ?? '';
  try {
    const program = createProgram(words[0]);
    if (command !== '') refuseMisplaced(program, words.slice(index));
    await program.parseAsync(words.length === 0 ? ['--help'] : withNegationsKept(command, words), {
      from: 'user',
    });
    return 0;
  } catch (error) {
    // Commander has already said what it had to.
    if (error instanceof CommanderError) {
      if (error.code === 'commander.unknownOption' && /^(?:add|comment|annotate)$/.test(command))
        say('If it belongs to the text, put -- before the text: todo add -- Fix the -v flag');
      return error.exitCode === 0 ? 0 : 2;
    }
    say(`error: ${messageOf(error)}`);
    if (error instanceof Failure) error.details.forEach(say);
    if (process.env.TODO_DEBUG) console.error(error);
    return isWrongUsage(error) ? 2 : 1;
  }
}

void run(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
