import type { Step } from '../../domain/catalogue/commands.ts';
import { decideInSteps, needsOf } from '../../domain/rules/decide.ts';
import type { Draft } from '../../domain/rules/draft.ts';
import { lookInNamedList } from '../../domain/rules/named-lists.ts';
import type { Needs } from '../../domain/rules/needs.ts';
import type { Budget } from './budget.ts';
import type { Intent } from './intent.ts';

/** Throws to refuse a command. It sees the very state that the command is decided against. */
export type Precondition = (draft: Draft) => void;

/** The intent to run one rule, on what it needs. */
export function ruleIntent(
  command: string,
  needs: Needs,
  rule: (draft: Draft, budget: Budget) => void | Promise<void>,
): Intent {
  return {
    command,
    readsWidely: [
      needs.neighbors,
      needs.audience,
      needs.assigned,
      needs.inSections,
      needs.tagged,
      needs.wholeLists,
    ].some((each) => each?.length),
    async prepare(reader) {
      await reader.loadNeeds(needs);
      return { decide: (draft) => rule(draft, reader.budget) };
    },
  };
}

/** The intent to run commands of the catalogue, all or none. */
export function stepsIntent(
  command: string,
  steps: readonly Step[],
  precondition?: Precondition,
): Intent {
  return ruleIntent(command, needsOf(steps), async (draft, budget) => {
    if (precondition) for (const step of steps) lookInNamedList(draft, step);
    precondition?.(draft);
    const deciding = decideInSteps(draft, steps);
    while (!deciding.next().done) await budget.rest();
  });
}
