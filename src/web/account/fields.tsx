import type { ComponentProps, ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { Field } from '../widgets/form.tsx';

type Input = ComponentProps<'input'>;

export function EmailField(input: Input): ReactNode {
  return (
    <Field
      label="E-mail address"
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
      hint={`At least ${LIMITS.shortestPassword} characters`}
      required
      {...props}
    />
  );
}

export function CurrentPasswordField(input: { label?: string } & Input): ReactNode {
  return (
    <Field
      label="Current password"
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
      label="Code"
      name="code"
      autoComplete="one-time-code"
      autoCapitalize="off"
      spellCheck={false}
      hint="From your authenticator app, or one of your recovery codes"
      required
      {...props}
    />
  );
}
