// The wording of this folder's screens that are left out of the first load.
import { quoted } from '../widgets/words.ts';

// arrival.tsx
export const chooseNewPassword = 'Choose a new password';
export const thisSignsYouOutEverywhere =
  'This signs you out everywhere. In case someone else got in, it also ends your tokens, webhooks, feeds, push and ntfy reminders and link to single sign-on.';
export const setPassword = 'Set password';
export const newPassword = 'New password';
export const iOnlyForgotIt = 'I only forgot it: keep those';
export const cancel = 'Cancel';
export const signingInDots = 'Signing in…';
export const couldNotSignYouIn = 'Could not sign you in';
export const backToSigningIn = 'Back to signing in';

// code-step.tsx
export const enterYourCode = 'Enter your code';
export const yourAccountHasSecondFactor = 'Your account has a second factor.';
export const continueLabel = 'Continue';
export const back = 'Back';

// fields.tsx
export const emailAddress = 'E-mail address';
export const atLeastCharacters = (shortestPassword: number): string =>
  `At least ${shortestPassword} characters`;
export const currentPassword = 'Current password';
export const code = 'Code';
export const fromYourAuthenticatorApp =
  'From your authenticator app, or one of your recovery codes';

// forgot-password.tsx
export const askForgotYourPassword = 'Forgot your password?';
export const checkYourMail = 'Check your mail';
export const youWillGetLink = 'You will get a link by e-mail to choose a new one.';
export const ifHasAccountLink = (sentTo: string): string =>
  `If ${sentTo} has an account, a link is on its way. It works for an hour.`;
export const sendLink = 'Send link';

// join.tsx
export const joinTickoff = 'Join Tickoff';
export const invitesYouInvitedBy = (invitedBy: string): string => `${invitedBy} invites you.`;
export const invitesYouToShare = (invitedBy: string, listName: string): string =>
  `${invitedBy} invites you to share ${quoted(listName)}.`;
export const createAccount = 'Create account';
export const yourName = 'Your name';
export const password = 'Password';
export const iAlreadyHaveAccount = 'I already have an account';

// provider-button.tsx
export const continueWithName = (name: string): string => `Continue with ${name}`;
export const or = 'or';

// sign-in.tsx
export const signInToTickoff = 'Sign in to Tickoff';
export const signIn = 'Sign in';
export const createYourAccount = 'Create your account';
export const welcomeToTickoff = 'Welcome to Tickoff';
export const createAdministrator = 'Create administrator';
export const createAccountLabel = 'Create an account';
export const thisServerHasNoAdministrator =
  'This server has no administrator yet. To make one, open the set-up link that todo serve printed when it started.';
export const makeFirstAccount = 'Make the first account. It will manage this server.';
export const yourSignInHasEnded =
  'Your sign-in has ended. Anything unsent will be sent once you are back.';
export const optional = 'Optional';
