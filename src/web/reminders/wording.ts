import { quoted } from '../widgets/words.ts';

// push-offer.tsx
export const thisDeviceWillRemindYou = 'This device will remind you';
export const reminders = 'Reminders';
export const askBeRemindedOnThisDevice = 'Be reminded on this device when a todo is due?';
export const noThanks = 'No thanks';
export const remindMe = 'Remind me';

// push.ts
export const browsersAllowNotificationsOnlyOver = 'Browsers allow notifications only over HTTPS.';
export const thisBrowserHasNoPush =
  'This browser has no push. On an iPhone or iPad, add Tickoff to the Home Screen first.';
export const thisBrowserBlocksNotifications =
  'This browser blocks notifications from Tickoff. Allow them in its site settings.';
export const browser = 'A browser';
export const onSystem = (browser: string, system: string): string => `${browser} on ${system}`;
export const browserWasNotAllowed = 'The browser was not allowed to show notifications';

// reminder-picker.tsx
export const changedRemindersOf = (title: string): string =>
  `Changed the reminders of ${quoted(title)}`;
export const snoozedForHour = (title: string): string => `Snoozed ${quoted(title)} for an hour`;
export const onceMoreForMe = 'Once more for me, in an hour';
export const asUsual = 'As usual';
export const never = 'Never';
export const remind = 'Remind';
export const suchAsFriAm = 'Such as “fri 9am”';
export const suchAsHoursOrFri = 'Such as “2 hours” or “fri 9am”';
export const thatIsNoTime = 'That is no time to remind at';
