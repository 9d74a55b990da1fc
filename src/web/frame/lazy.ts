import { lazy } from 'react';

const load = (): Promise<typeof import('./rare-screens.ts')> => import('./rare-screens.ts');

export const SignIn = lazy(async () => ({ default: (await load()).SignIn }));
export const SettingsPage = lazy(async () => ({ default: (await load()).SettingsPage }));
export const Sharing = lazy(async () => ({ default: (await load()).Sharing }));
export const Invitation = lazy(async () => ({ default: (await load()).Invitation }));
export const ListHistory = lazy(async () => ({ default: (await load()).ListHistory }));
export const Leaving = lazy(async () => ({ default: (await load()).Leaving }));
export const ShortcutSheet = lazy(async () => ({ default: (await load()).ShortcutSheet }));
export const PushOffer = lazy(async () => ({ default: (await load()).PushOffer }));
export const ReminderPicker = lazy(async () => ({ default: (await load()).ReminderPicker }));
export const Notices = lazy(async () => ({ default: (await load()).Notices }));
export const Erasing = lazy(async () => ({ default: (await load()).Erasing }));

/** In a file of its own, because every todo's details have it. */
export const Attachments = lazy(async () => ({
  default: (await import('../attachments/attachments.tsx')).Attachments,
}));
