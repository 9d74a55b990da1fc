/** Why single sign-on let nobody in. Only the name travels to the page, so no link can put words on it. */
export const SSO_PROBLEMS = {
  unreachable: 'The sign-in provider cannot be reached. Try again later',
  'not-begun': 'This sign-in was not begun in this browser, or took too long. Try again',
  declined: 'The provider did not let you in',
  failed: 'The provider’s answer could not be used. The server’s log says why',
  'no-account':
    'No account here is linked to you. If you have one, sign in to it and link it in Settings. Otherwise ask an administrator for an invitation',
  'address-taken':
    'Your address already has an account here. Sign in to it and link it in Settings, or ask an administrator to link it',
  'no-address': 'The provider gave no e-mail address, which a new account needs',
  unverified: 'The provider has not verified your e-mail address, which a new account needs',
  'dead-link': 'The link that you came by no longer works, or is for another address',
  disabled: 'Your account is disabled',
  'linked-elsewhere': 'That account at the provider is already linked to someone else here',
} as const;

export type SsoProblem = keyof typeof SSO_PROBLEMS;

export function ssoProblemText(name: string): string {
  return SSO_PROBLEMS[Object.hasOwn(SSO_PROBLEMS, name) ? (name as SsoProblem) : 'failed'];
}
