import type { LookUp, Question } from '../../domain/filter/lookups.ts';
import { sectionIdsNamed } from '../../domain/kinds/section.ts';
import { LIMITS } from '../../domain/limits.ts';
import { userIdsNamed } from '../../domain/people.ts';
import { peopleOf } from '../accounts/users.ts';
import { blockedTodoIds } from './blocked.ts';
import { sectionsOf } from './sections.ts';
import type { View } from './view.ts';

type Answers = Record<Question['about'], (view: View, text: string) => Promise<string[]>>;

const ANSWERS: Answers = {
  'blocked todos': blockedTodoIds,
  sections: async (view, text) => sectionIdsNamed(await sectionsOf(view), text),
  'todos with item text': ({ store, listIds }, text) =>
    store.todoIdsByItemText(listIds, text, LIMITS.todosFoundByComment),
  async people({ store, lists, caller }, text) {
    const userIds = lists.flatMap(({ members }) => members.map(({ userId }) => userId));
    const people = [...(await peopleOf(store.records, userIds))].map(([userId, person]) => ({
      userId,
      ...person,
    }));
    return userIdsNamed(people, text, caller.userId);
  },
};

/** Parsing cannot wait for the store. So it runs once to learn its questions, and again if it had any. */
export async function withLookUps<Parsed>(
  view: View,
  parse: (lookUp: LookUp) => Parsed,
): Promise<Parsed> {
  const keyOf = ({ about, text }: Question): string => `${about} ${text}`;
  const questions = new Map<string, Question>();
  const unanswered = parse((question) => {
    questions.set(keyOf(question), question);
    return [];
  });
  if (questions.size === 0) return unanswered;
  const answers = new Map<string, string[]>();
  for (const [key, { about, text }] of questions) {
    if (answers.size > 0) await view.rest();
    answers.set(key, await ANSWERS[about](view, text));
  }
  return parse((question) => answers.get(keyOf(question)) ?? []);
}
