// What people type who are used to another task manager, and what it is called here.
import type { Command } from 'commander';
import { UsageError } from '../failure.ts';
import { namesOf } from './support.ts';

const OUR_NAMES = new Map(
  Object.entries({
    edit: 'modify mod change update rename move mv append prepend tag',
    rm: 'delete del remove discard trash',
    done: 'complete finish close check tick do',
    add: 'new create note',
    list: 'search find pending ready',
    'list --all': 'all',
    'list --later': 'waiting',
    'list overdue': 'overdue',
    lists: 'projects project',
    tags: 'labels',
    show: 'info information view',
    comment: 'annotate',
    duplicate: 'copy cp clone dup',
    reopen: 'undone uncomplete',
    restore: 'undelete',
    erase: 'purge',
    logbook: 'completed',
    stats: 'summary burndown',
    context: 'contexts',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
);

/** Throws if the first word is no command, and it is plain what was meant. Typos are left to Commander. */
export function refuseMisplaced(program: Command, [first = '', ...rest]: string[]): void {
  const names = program.commands.flatMap(namesOf);
  if (names.includes(first)) return;
  const refuse = (...meant: string[]): never => {
    const line = meant.map((word, index) => (index > 0 && /\s/.test(word) ? `'${word}'` : word));
    throw new UsageError(`unknown command '${first}'`, [`Did you mean: todo ${line.join(' ')}`]);
  };
  const synonym = OUR_NAMES.get(first);
  if (synonym !== undefined) refuse(synonym, ...rest);

  // Taskwarrior puts the ids or the filter first.
  const isFilter = /^[+@]|:/.test(first);
  if (!isFilter && !/^(?=.*\d)[\da-f,-]+$/i.test(first) && !/^[a-f]{4,}$/.test(first)) return;
  const index = rest.findIndex((word) => OUR_NAMES.has(word) || names.includes(word));
  const verb = rest[index];
  if (verb === undefined) return refuse(isFilter ? 'list' : 'show', first, ...rest);
  const [subject, after] = [[first, ...rest.slice(0, index)], rest.slice(index + 1)];
  const command = OUR_NAMES.get(verb) ?? verb;
  const { options = [] } = program.commands.find((each) => each.name() === command) ?? {};
  if (isFilter && options.some(({ long }) => long === '--where'))
    refuse(command, '--where', subject.join(' '), ...after);
  refuse(command, ...(isFilter ? subject : subject.flatMap((ids) => ids.split(','))), ...after);
}
