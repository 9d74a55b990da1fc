/** A user or a member of a list, as far as others see them. */
export interface Person {
  name?: string | null | undefined;
  /** Null once the account is gone, and on a server without accounts. */
  email?: string | null | undefined;
}

/** Anybody can choose any name, so wherever trust is at stake, show the address too. */
export function nameOf({ name, email }: Person): string {
  return name ?? email ?? 'a former user';
}

function firstLetter(word: string): string {
  return /\p{L}\p{M}*|\p{N}/u.exec(word)?.[0] ?? '';
}

/** Of the first and the last word: "AL" for Ada King Lovelace, and for ada.lovelace@example.org. */
export function initialsOf({ name, email }: Person): string {
  const words = name?.split(/\s+/) ?? email?.split(/[@+]/)[0]?.split(/[._-]/) ?? [];
  const [first = '?', ...others] = words.map(firstLetter).filter((letter) => letter !== '');
  return `${first}${others.at(-1) ?? ''}`.toUpperCase();
}
