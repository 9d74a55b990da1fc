// Some terms depend on more than the todo itself. The server asks its store, and the web app its copy.
import { anyOf, type Condition } from './condition.ts';
import { trait, type TraitField } from './traits.ts';

/** Each is answered with ids. */
export interface Question {
  about: 'people';
  text: string;
}

export type LookUp = (question: Question) => readonly string[];

export function hasOneOf(field: TraitField, values: readonly string[]): Condition {
  return anyOf(values.map((value) => ({ kind: 'trait', trait: trait(field, value) })));
}

export function hasAny(field: TraitField): Condition {
  return { kind: 'trait', trait: trait(field) };
}
