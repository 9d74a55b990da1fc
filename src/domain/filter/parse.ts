import { TickoffError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { findNamed } from '../list.ts';
import type { Status } from '../todo.ts';
import { allOf, anyOf, type Condition } from './condition.ts';
import { alsoInItems, type LookUp } from './lookups.ts';
import { asksWhenDone, readTerm, textCondition, type FilterScope } from './terms.ts';
import { filterError, tokenize, type Token } from './tokens.ts';

interface Filter {
  condition: Condition;
  /** Where to look unless the caller says otherwise: pending, and what the filter asks about. */
  statuses: Status[];
}

/** Shared by a filter and the saved filters inside it, so that nesting cannot multiply the work. */
interface Progress {
  terms: number;
  statuses: Set<Status>;
}

/** `or` binds loosest, then `and` (which may be left out), then `not`. */
export function parseFilter(text: string, scope: FilterScope): Filter {
  const progress: Progress = { terms: 0, statuses: new Set(['pending']) };
  const condition = new Parser(text, scope, progress).parse(0);
  return { condition: alsoInItems(condition, scope.lookUp), statuses: [...progress.statuses] };
}

/** Plain words that must all occur. None of them has a special meaning. */
export function parseSearch(text: string, lookUp?: LookUp): Condition {
  const words = text.split(/\s+/).filter((word) => word !== '');
  if (words.length > LIMITS.filterTerms) throw tooManyTerms(0);
  return alsoInItems(allOf(words.map(textCondition)), lookUp);
}

function tooManyTerms(start: number): Error {
  return filterError(`has more than ${LIMITS.filterTerms} terms`, start);
}

class Parser {
  private readonly tokens: Token[];
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly scope: FilterScope,
    private readonly progress: Progress,
  ) {
    this.tokens = tokenize(text);
  }

  parse(depth: number): Condition {
    if (this.tokens.length === 0) return allOf([]);
    const condition = this.alternatives(depth);
    const rest = this.tokens[this.index];
    if (rest !== undefined) throw filterError('closes a bracket that is not open', rest.start);
    return condition;
  }

  private alternatives(depth: number): Condition {
    const parts = [this.conjunction(depth)];
    while (this.take('or')) parts.push(this.conjunction(depth));
    return anyOf(parts);
  }

  private conjunction(depth: number): Condition {
    const parts = [this.operand(depth)];
    while (this.index < this.tokens.length && !this.sees(')') && !this.sees('or')) {
      this.take('and');
      parts.push(this.operand(depth));
    }
    return allOf(parts);
  }

  private operand(depth: number): Condition {
    const token = this.tokens[this.index];
    if (token === undefined) throw filterError('ends where a term belongs', this.text.length);
    if (depth > LIMITS.filterDepth) {
      throw filterError(`nests more than ${LIMITS.filterDepth} deep`, token.start);
    }
    if (this.sees(')') || this.sees('and') || this.sees('or')) {
      throw filterError(`has "${token.text}" where a term belongs`, token.start);
    }
    if (this.take('not')) return { kind: 'not', part: this.operand(depth + 1) };
    if (this.take('(')) {
      const inner = this.alternatives(depth + 1);
      if (!this.take(')')) throw filterError('never closes the bracket', token.start);
      return inner;
    }
    this.index++;
    return this.term(token, depth);
  }

  private term(token: Token, depth: number): Condition {
    if (++this.progress.terms > LIMITS.filterTerms) throw tooManyTerms(token.start);
    if (token.kind === 'phrase') return textCondition(token.text);
    const savedName = /^saved:(.*)$/is.exec(token.text)?.[1];
    if (savedName !== undefined) return this.saved(savedName, token, depth);
    const condition = readTerm(token, this.scope);
    if (condition.kind === 'status') this.progress.statuses.add('completed').add(condition.status);
    if (condition.kind !== 'text' && asksWhenDone(token)) this.progress.statuses.add('completed');
    return condition;
  }

  private saved(name: string, token: Token, depth: number): Condition {
    const saved = findNamed(this.scope.savedFilters, name);
    if (saved === undefined) throw filterError(`names no saved filter "${name}"`, token.start);
    // Leaving it out of the inner scope turns a filter that includes itself into an error.

    const savedFilters = this.scope.savedFilters.filter((other) => other !== saved);
    try {
      return new Parser(saved.filter, { ...this.scope, savedFilters }, this.progress).parse(
        depth + 1,
      );
    } catch (error) {
      if (!(error instanceof TickoffError)) throw error;
      throw filterError(`cannot use "${saved.name}" (${error.message})`, token.start);
    }
  }

  private sees(word: string): boolean {
    const token = this.tokens[this.index];
    if (token?.kind === 'not') return word === 'not';
    return token !== undefined && token.kind !== 'phrase' && token.text.toLowerCase() === word;
  }

  private take(word: string): boolean {
    const seen = this.sees(word);
    if (seen) this.index++;
    return seen;
  }
}
