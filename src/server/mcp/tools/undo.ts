import { describeAgentCommand } from '../../../domain/agent-activity.ts';
import { TickoffError } from '../../../domain/errors.ts';
import { localWhen } from '../answers.ts';
import { refusal } from '../call.ts';
import { tool } from '../tool.ts';

export const undo = tool({
  name: 'undo',
  title: 'Undo your last change',
  description:
    'Reverses the whole of your own last call that changed something, and says what that was. Call it again to go further back. ' +
    'It never reverses what the person or anyone else did, and refuses if they have since changed the same thing. There is no redo.',
  effect: 'changes',
  input: {},
  async run(call) {
    const { api, clock } = call;
    const last = await api.query('next-undo');
    // A server from before agents answers with the person's own last command.
    if (last?.agent === undefined)
      throw refusal(
        'You have no change of your own to undo. To reverse what the person did, use reopen_todos, restore_todos or another tool',
      );
    const { commandNumber } = last;
    const lists = await call.lists();
    const { commands } = await api.query('agent-activity', { since: last.at });
    await api.command('undo', { commandNumber }).catch((error: unknown) => {
      if (!(error instanceof TickoffError) || error.code !== 'undo_conflict') throw error;
      throw refusal(`${error.message}. Ask the person, or set things right with the other tools`);
    });
    const lines = commands
      .filter((command) => command.commandNumber === commandNumber)
      .flatMap((command) => describeAgentCommand(command, lists, clock))
      .map(({ subject, words }) => `${subject}: ${words}`);
    return {
      undone: lines.length > 0 ? lines : [last.subject ?? last.command],
      callMadeAt: localWhen(last.at, clock),
    };
  },
});
