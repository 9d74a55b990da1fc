import { counted, quoted } from '../../widgets/words.ts';

// password.tsx
export const passwordChanged = 'Password changed';
export const passwordSet = 'Password set';
export const password = 'Password';
export const changingItSignsOut = 'Changing it signs out your other devices.';
export const youHaveNoneYet = 'You have none yet. Setting one signs out your other devices.';
export const changePassword = 'Change password';
export const setPassword = 'Set password';
export const newPassword = 'New password';

// second-factor.tsx
export const keepTheseRecoveryCodesSomewhere =
  'Keep these recovery codes somewhere safe. Each stands in for your app once. They will not be shown again.';
export const recoveryCodes = 'Recovery codes';
export const download = 'Download';
export const iHaveSavedThem = 'I have saved them';
export const setUpSecondFactor = 'Set up a second factor';
export const continueLabel = 'Continue';
export const setUpAuthenticatorAppDots = 'Set up an authenticator app…';
export const scanThisWithAuthenticatorApp =
  'Scan this with an authenticator app, or give it the key.';
export const qrCodeForYourAuthenticator = 'QR code for your authenticator app';
export const key = 'Key';
export const turnOn = 'Turn on';
export const cancel = 'Cancel';
export const sixDigitsThatAppShows =
  'The six digits that the app shows. Your other devices will be signed out.';
export const askMakeNewRecoveryCodes = 'Make new recovery codes?';
export const makeNewCodes = 'Make new codes';
export const oldOnesWillStopWorking = 'The old ones will stop working.';
export const askTurnOffSecondFactor = 'Turn off the second factor?';
export const turnOff = 'Turn off';
export const onWithRecoveryCodesLeft = (count: number): string =>
  `On, with ${counted(count, 'recovery code')} left.`;
export const newRecoveryCodesDots = 'New recovery codes…';
export const turnOffDots = 'Turn off…';
export const secondFactor = 'Second factor';
export const eachSignInAlsoTakes = 'Each sign-in also takes a code from an app on your phone.';

// sign-ins.tsx
export const unknownDevice = 'Unknown device';
export const sinceSince = (since: string): string => `Since ${since}`;
export const activeActive = (active: string): string => `Active ${active}`;
export const signedOutName = (name: string): string => `Signed out ${name}`;
export const whereYouAreSignedIn = 'Where you are signed in';
export const endAnyThatYouDo = 'End any that you do not know or no longer use.';
export const signIns = 'Sign-ins';
export const thisDevice = 'This device';
export const signOutName = (name: string): string => `Sign out ${name}`;
export const signOut = 'Sign out';

// single-sign-on.tsx
export const linkName = (name: string): string => `Link ${name}`;
export const whoeverYouSign = 'Whoever you sign in as there can sign in here as you.';
export const unlinkName = (name: string): string => `Unlink ${name}?`;
export const unlink = 'Unlink';
export const youWillSign = 'You will sign in with your password.';
export const singleSignOn = 'Single sign-on';
export const signInWithAccount = 'Sign in with an account that you already have.';
export const linkedToAs = (name: string, email: string): string => `Linked to ${name} as ${email}.`;
export const linkedToName = (name: string): string => `Linked to ${name}.`;
export const itIsYourOnlyWay = 'It is your only way in, so it cannot be unlinked.';
export const unlinkDots = 'Unlink…';
export const linkDots = (name: string): string => `Link ${name}…`;

// terminal.tsx
export const letInName = (name: string): string => `Let in ${quoted(name)}`;
export const commandLine = 'Command line';
export const todoLoginBrowserShowsCode = '“todo login --browser” shows a code to enter here.';
export const letItIn = 'Let it in';
export const codeFromYourTerminal = 'Code from your terminal';
export const neverEnterOneThatSomeone =
  'Never enter one that someone sent you: it would give them your account.';
