// Holds a todo's comments and assignees to their limits. What does not fit is kept as text.
import { parseInstant } from '../../domain/dates/when.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { IncomingComment } from '../../domain/rules/import-belongings.ts';
import { cut } from '../../domain/text/length.ts';
import type { PlainTodo } from '../format.ts';
import { quoted } from '../unreadable.ts';
import { storable } from './fit.ts';

const personOf = (text = ''): string => cut(storable(text).trim(), LIMITS.name);

/** One that is too long becomes several. */
export function commentsOf(plain: PlainTodo, now: string): IncomingComment[] {
  const comments: IncomingComment[] = [];
  const surplus: string[] = [];
  let characters = 0;
  for (const comment of plain.comments ?? []) {
    const author = personOf(comment.author) || null;
    const createdAt = parseInstant(comment.createdAt ?? '') ?? now;
    const editedAt = parseInstant(comment.editedAt ?? '');
    for (let rest = storable(comment.text); rest.trim() !== '';) {
      const text = cut(rest.slice(0, LIMITS.comment * 2), LIMITS.comment);
      characters += text.length;
      if (comments.length === LIMITS.commentsPerTodo || characters > LIMITS.commentCharacters) {
        surplus.push(rest);
        break;
      }
      comments.push({ text, author, createdAt, editedAt });
      rest = rest.slice(text.length);
    }
  }
  const message = 'It has more comments than a todo can have';
  if (surplus.length > 0) (plain.warnings ??= []).push({ message, kept: surplus.join('\n\n') });
  return comments;
}

/** A todo has one assignee: the first that is named by an address, if any is. */
export function assigneeOf(plain: PlainTodo): string | undefined {
  const all = (plain.assignees ?? []).map((name) => personOf(name)).filter(Boolean);
  const assignee = all.find((name) => name.includes('@')) ?? all[0];
  const others = all.filter((name) => name !== assignee).join(', ');
  if (others !== '') {
    const message = `A todo has one assignee, so it is not assigned to ${quoted(others)}`;
    (plain.warnings ??= []).push({ message, kept: `also assigned to: ${others}` });
  }
  return assignee;
}

export function rotationOf(plain: PlainTodo): string[] {
  return (plain.turns ?? []).slice(0, LIMITS.membersPerList).map((name) => personOf(name));
}
