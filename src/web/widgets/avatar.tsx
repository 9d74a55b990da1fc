import type { ReactNode } from 'react';
import { initialsOf, nameOf, type Person } from '../../domain/people.ts';

/** As many as `.avatar` has in forms.css. */
const HUES = 8;

/** By address, so that it outlasts a change of name and tells namesakes apart. */
function hueOf({ email }: Person): number {
  let sum = 0;
  for (const letter of email ?? '') sum = (sum * 31 + letter.charCodeAt(0)) % 9973;
  return sum % HUES;
}

interface AvatarProps {
  person: Person;
  isSmall?: boolean;
  /** For one that stands alone. Beside a name it is decoration, and screen readers pass over it. */
  label?: string;
}

export function Avatar({ person, isSmall, label }: AvatarProps): ReactNode {
  return (
    <span
      className={isSmall ? 'avatar small' : 'avatar'}
      data-hue={hueOf(person)}
      data-initials={initialsOf(person)}
      title={label ?? nameOf(person)}
      {...(label === undefined ? { 'aria-hidden': true } : { role: 'img', 'aria-label': label })}
    />
  );
}
