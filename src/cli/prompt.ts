import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { printable } from '../domain/text/safe.ts';
import { Failure, UsageError } from './failure.ts';

export async function ask(
  question: string,
  flag: string,
  { isSecret = false } = {},
): Promise<string> {
  if (!process.stdin.isTTY) throw new UsageError(`There is no terminal to ask on. Use ${flag}.`);
  const output = isSecret
    ? new Writable({ write: (_chunk, _encoding, done) => done() })
    : process.stderr;
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  if (isSecret) process.stderr.write(question);
  try {
    const cancelled = new Promise<never>((_, reject) =>
      terminal.once('close', () => reject(new Failure('Cancelled.'))),
    );
    return await Promise.race([terminal.question(isSecret ? '' : question), cancelled]);
  } finally {
    terminal.close();
    if (isSecret) process.stderr.write('\n');
  }
}

/** Throws unless the answer is yes. */
export async function confirm(question: string): Promise<void> {
  const answer = await ask(`${printable(question)} [y/N] `, '--yes');
  if (!/^y(es)?$/i.test(answer.trim())) throw new Failure('Nothing was changed.');
}

/** Passwords never come as arguments, which other users and the shell's history can see. */
export async function passwords(
  fromStdin: boolean | undefined,
  ...questions: string[]
): Promise<string[]> {
  if (fromStdin) return (await text(process.stdin)).split(/\r?\n/);
  const answers: string[] = [];
  for (const question of questions)
    answers.push(await ask(question, '--password-stdin', { isSecret: true }));
  return answers;
}

/** Asks twice, after any other questions. Gives the answers, the new password last. */
export async function withNewPassword(
  fromStdin: boolean | undefined,
  ...questions: string[]
): Promise<string[]> {
  const answers = await passwords(fromStdin, ...questions, 'New password: ', 'Once more: ');
  if (!fromStdin && answers.at(-1) !== answers.at(-2))
    throw new Failure('The two passwords differ.');
  return answers;
}
