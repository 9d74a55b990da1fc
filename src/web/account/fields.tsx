import type { ComponentProps, ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { Field } from '../widgets/form.tsx';
import * as say from './lazy-wording.ts';

type Input = ComponentProps<'input'>;

export function EmailField(input: Input): ReactNode {
  return (
    <Field
      label={say.emailAddress}
      name="email"
      inputMode="email"
      autoCapitalize="off"
      autoComplete="username"
      required
      {...input}
    />
  );
}

export function NewPasswordField(props: { label: string } & Input): ReactNode {
  return (
    <Field
      name="password"
      type="password"
      autoComplete="new-password"
      hint={say.atLeastCharacters(LIMITS.shortestPassword)}
      required
      {...props}
    />
  );
}

export function CurrentPasswordField(input: { label?: string } & Input): ReactNode {
  return (
    <Field
      label={say.currentPassword}
      name="current"
      type="password"
      autoComplete="current-password"
      required
      {...input}
    />
  );
}

/** It takes letters too, for a recovery code. */
export function CodeField(props: { hint?: string } & Input): ReactNode {
  return (
    <Field
      label={say.code}
      name="code"
      autoComplete="one-time-code"
      autoCapitalize="off"
      spellCheck={false}
      hint={say.fromYourAuthenticatorApp}
      required
      {...props}
    />
  );
}
