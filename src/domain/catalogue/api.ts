import type { CommandInput, CommandName } from './commands.ts';
import type { QueryInput, QueryName, QueryReply } from './queries.ts';

export interface CommandOptions {
  /** Sending the same command again with the same key has no further effect. */
  idempotencyKey?: string;
  /** Over HTTP: how long to wait for the answer, in place of the client's usual time. */
  timeoutMs?: number;
}

export interface CommandOutcome {
  /** The todo that `note-todo` or `quick-add-todo` made. */
  todoId: string | null;
  /** What `undo` takes to reverse this command and no other. Null if it changed nothing. */
  commandNumber: number | null;
  /** The subtasks that were completed along with a parent, if any were: the first 100. */
  alsoCompleted?: string[];
}

/** The catalogue as one person uses it. The app serves it on a store, the client over HTTP. */
export interface Api {
  command<Name extends CommandName>(
    name: Name,
    body: CommandInput<Name>,
    options?: CommandOptions,
  ): Promise<CommandOutcome>;

  query<Name extends QueryName>(name: Name, params?: QueryInput<Name>): Promise<QueryReply<Name>>;
}
