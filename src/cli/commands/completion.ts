import type { Command } from 'commander';
import { printable } from '../../domain/text/safe.ts';
import { statusOf } from '../../domain/todo.ts';
import { print } from '../output/terminal.ts';
import { idLength } from '../output/todos.ts';
import type { Context } from '../context.ts';

type Candidate = [value: string, description: string];

const MOST_IDS = 200;

// Each passes the words typed so far to `todo __complete`, which answers value<TAB>description.
const SCRIPTS: Record<string, string> = {
  bash: `_todo() {
  local line words lines=()
  read -ra words <<< "\${COMP_LINE:0:COMP_POINT}"
  [[ \${COMP_LINE:COMP_POINT-1:1} == ' ' ]] && words+=('')
  while IFS= read -r line; do lines+=("$line"); done < <(todo __complete -- "\${words[@]:1}" 2>/dev/null)
  COMPREPLY=()
  # Bash would insert a description too, so they are shown only beside several candidates.
  if (( \${#lines[@]} == 1 || COMP_TYPE == 37 )); then
    for line in "\${lines[@]}"; do
      line=\${line%%$'\\t'*}
      COMPREPLY+=("$(printf %q "\${line##*:}")")
    done
  else
    for line in "\${lines[@]}"; do COMPREPLY+=("\${line/$'\\t'/  }"); done
    [[ \${words[*]: -1} == *:* ]] && COMPREPLY=("\${COMPREPLY[@]#*:}")
  fi
}
complete -o default -F _todo todo`,
  zsh: `#compdef todo
_todo() {
  local line
  local -a candidates
  for line in \${(f)"$(todo __complete -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"}; do
    candidates+=("\${\${line%%$'\\t'*}//:/\\\\:}:\${line#*$'\\t'}")
  done
  _describe todo candidates || _files
}
if [[ $funcstack[1] == _todo ]]; then _todo; else compdef _todo todo; fi`,
  fish: `function __todo_complete
    set -l current (commandline -ct)
    todo __complete -- (commandline -opc)[2..] "$current" 2>/dev/null
end
complete -c todo -f -a '(__todo_complete)'
complete -c todo -F -n '__fish_seen_subcommand_from import export admin'`,
};

export function printScript(shell: string): void {
  print(SCRIPTS[shell] ?? '');
}

async function ids(context: Context, command: string, typed: string): Promise<Candidate[]> {
  if (!/^[0-9a-f-]{0,36}$/i.test(typed)) return [];
  const status =
    command === 'reopen' ? 'completed' : command === 'restore' ? 'discarded' : 'pending';
  const todos =
    typed === ''
      ? await context.find({ status, sort: '-updatedAt' }, MOST_IDS)
      : await context.api.query('matching-todos', { idPrefix: typed });
  const length = Math.max(idLength(todos), typed.length);
  const takesAny = command === 'show' || command === 'history';
  return todos
    .filter((todo) => takesAny || statusOf(todo) === status)
    .map(({ id, title }) => [id.slice(0, length), title]);
}

async function names(context: Context, kind: string): Promise<Candidate[]> {
  const { api } = context;
  if (kind === 'tag')
    return (await api.query('tags')).map(({ name, pending }) => [name, `${pending} pending`]);
  const found = await api.query(kind === 'list' ? 'lists' : 'saved-filters');
  return found.map((item) => [
    item.name.replace(/\s+/g, '-'),
    'filter' in item ? item.filter : 'list',
  ]);
}

/** What a value of this name, as the help shows it, can be. */
async function values(
  context: Context,
  name: string,
  command: string,
  typed: string,
): Promise<Candidate[]> {
  if (name === 'id') return ids(context, command, typed);
  if (name === 'list' || name === 'tag') return names(context, name);
  if (name !== 'filter' && name !== 'text') return [];
  const [mark, kind] =
    Object.entries({ '+': 'list', '@': 'tag', 'saved:': 'saved' }).find(([start]) =>
      typed.startsWith(start),
    ) ?? [];
  if (mark === undefined || kind === undefined)
    return command === 'context'
      ? [...(await names(context, 'saved')), ['none', 'no context']]
      : [];
  return (await names(context, kind)).map(([value, description]) => [mark + value, description]);
}

async function candidates(
  context: Context,
  program: Command,
  earlier: string[],
  typed: string,
): Promise<Candidate[]> {
  let command = program;
  let position = 0;
  const options = (): Command['options'] => [...new Set([...command.options, ...program.options])];
  const optionBefore = (index: number): Command['options'][number] | undefined =>
    options().find(
      ({ long, short, required }) =>
        required && index > 0 && [long, short].includes(earlier[index - 1]),
    );
  for (const [index, word] of earlier.entries()) {
    const sub = command.commands.find((candidate) =>
      [candidate.name(), ...candidate.aliases()].includes(word),
    );
    if (sub !== undefined) command = sub;
    else if (!word.startsWith('-') && optionBefore(index) === undefined) position++;
  }

  const option = optionBefore(earlier.length);
  if (option === undefined && typed.startsWith('-'))
    return options().map(({ long = '', description }) => [long, description]);
  if (option === undefined && command.commands.length > 0) {
    return command
      .createHelp()
      .visibleCommands(command)
      .map((sub) => [sub.name(), sub.summary() || sub.description()]);
  }
  const last = command.registeredArguments.at(-1);
  const wanted =
    option ?? command.registeredArguments[position] ?? (last?.variadic ? last : undefined);
  if (wanted?.argChoices) return wanted.argChoices.map((choice) => [choice, '']);
  const name = option ? /<(\w+)/.exec(option.flags)?.[1] : wanted?.name();
  return values(context, name ?? '', command.name(), typed);
}

export async function complete(context: Context, program: Command, words: string[]): Promise<void> {
  const typed = words.at(-1) ?? '';
  const found = await candidates(context, program, words.slice(0, -1), typed);
  print(
    found
      .filter(([value]) => value.toLowerCase().startsWith(typed.toLowerCase()))
      // A shared list's name could otherwise put shell syntax on the command line.
      .filter(([value]) => /^[\p{L}\p{M}\p{N}_+@:./-]+$/u.test(value))
      .map(
        ([value, description]) => `${value}\t${printable(description).slice(0, 60).toWellFormed()}`,
      ),
  );
}
