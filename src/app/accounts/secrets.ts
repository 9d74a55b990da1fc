import { createHash, randomBytes, randomInt } from 'node:crypto';

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** For secrets that are random, and so need no slow hash. */
export function digestOf(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}

/** Without the letters and digits that are mistaken for each other. */
const READABLE = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';

/** For a person to copy, in groups of four: `K7QM-2XDA`. A group holds almost 20 bits. */
export function newReadableCode(groups: number): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => READABLE.charAt(randomInt(READABLE.length))).join('');
  return Array.from({ length: groups }, group).join('-');
}

/** One spelling for a code, however it was typed. */
export function plainCode(typed: string): string {
  return typed.normalize('NFKC').replace(/[\s-]/g, '').toUpperCase();
}
