// Everything here is left out of the first load. As one file, it splits the rest the least.
export { Arrival } from '../account/arrival.tsx';
export { SignIn } from '../account/sign-in.tsx';
export { Invitation } from '../lists/invitations.tsx';
export { ListHistory } from '../lists/list-history.tsx';
export { Leaving, Sharing } from '../lists/sharing.tsx';
export { SettingsPage } from '../settings/page.tsx';
export { ShortcutSheet } from '../keyboard/shortcut-sheet.tsx';
export { PushOffer } from '../reminders/push-offer.tsx';
export { ReminderPicker } from '../reminders/reminder-picker.tsx';
export { TagEditor, TagMerger } from '../lists/tag-editors.tsx';
export { Erasing } from '../lists/erasing.tsx';
export { Notices } from '../notices/notices.tsx';
export {
  AssigneePicker,
  BlockerPicker,
  RotationPicker,
  SectionPicker,
} from '../pickers/together-pickers.tsx';
export { ViewOptions } from '../views/view-options.tsx';
