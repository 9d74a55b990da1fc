import { lazy } from 'react';

const load = (): Promise<typeof import('./rare-screens.ts')> => import('./rare-screens.ts');

export const SignIn = lazy(async () => ({ default: (await load()).SignIn }));
export const Arrival = lazy(async () => ({ default: (await load()).Arrival }));
export const SettingsPage = lazy(async () => ({ default: (await load()).SettingsPage }));
export const Sharing = lazy(async () => ({ default: (await load()).Sharing }));
export const Invitation = lazy(async () => ({ default: (await load()).Invitation }));
export const ListHistory = lazy(async () => ({ default: (await load()).ListHistory }));
export const Leaving = lazy(async () => ({ default: (await load()).Leaving }));
export const ShortcutSheet = lazy(async () => ({ default: (await load()).ShortcutSheet }));
export const PushOffer = lazy(async () => ({ default: (await load()).PushOffer }));
export const ReminderPicker = lazy(async () => ({ default: (await load()).ReminderPicker }));
export const Notices = lazy(async () => ({ default: (await load()).Notices }));
export const AssigneePicker = lazy(async () => ({ default: (await load()).AssigneePicker }));
export const BlockerPicker = lazy(async () => ({ default: (await load()).BlockerPicker }));
export const RotationPicker = lazy(async () => ({ default: (await load()).RotationPicker }));
export const SectionPicker = lazy(async () => ({ default: (await load()).SectionPicker }));
export const ViewOptions = lazy(async () => ({ default: (await load()).ViewOptions }));
export const TagEditor = lazy(async () => ({ default: (await load()).TagEditor }));
export const TagMerger = lazy(async () => ({ default: (await load()).TagMerger }));
export const Erasing = lazy(async () => ({ default: (await load()).Erasing }));

/** In a file of its own, because every todo's details have it. */
export const Attachments = lazy(async () => ({
  default: (await import('../attachments/attachments.tsx')).Attachments,
}));
export const Comments = lazy(async () => ({
  default: (await import('../detail/comments.tsx')).Comments,
}));
