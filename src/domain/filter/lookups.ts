// Some terms depend on more than the todo itself. The server asks its store, and the web app its copy.
import { anyOf, type Condition } from './condition.ts';
import { trait, type TraitField } from './traits.ts';

/** Each is answered with ids. */
export interface Question {
  about: 'people' | 'sections' | 'blocked todos' | 'todos with item text';
  text: string;
}

export type LookUp = (question: Question) => readonly string[];

export function hasOneOf(field: TraitField, values: readonly string[]): Condition {
  return anyOf(values.map((value) => ({ kind: 'trait', trait: trait(field, value) })));
}

export function hasAny(field: TraitField): Condition {
  return { kind: 'trait', trait: trait(field) };
}

/** Makes every text in the condition also find the todos that have it in a comment. */
export function alsoInItems(condition: Condition, lookUp: LookUp | undefined): Condition {
  if (condition.kind === 'not') return { ...condition, part: alsoInItems(condition.part, lookUp) };
  if ('parts' in condition)
    return { ...condition, parts: condition.parts.map((part) => alsoInItems(part, lookUp)) };
  if (condition.kind !== 'text' || condition.text === '') return condition;
  const ids = new Set(lookUp?.({ about: 'todos with item text', text: condition.text }));
  return ids.size === 0 ? condition : anyOf([condition, { kind: 'id', ids }]);
}
