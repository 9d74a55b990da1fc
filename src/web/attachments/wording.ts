import { quoted } from '../widgets/words.ts';

// attachment.tsx
export const download = 'Download';
export const removedFileName = (fileName: string): string => `Removed ${quoted(fileName)}`;
export const removeFileName = (fileName: string): string => `Remove ${fileName}`;

// attachments.tsx
export const waitingForServer = 'Waiting for the server. Keep this tab open.';
export const uploadingDots = 'Uploading…';
export const dismissName = (name: string): string => `Dismiss ${name}`;
export const cancelName = (name: string): string => `Cancel ${name}`;
export const attachFile = 'Attach a file';
export const takePhoto = 'Take a photo';
export const dropToAttach = 'Drop to attach';
export const files = 'Files';

// uploads.ts
export const askItCannotBeRead = 'It cannot be read. Is it a folder?';
export const couldNotAttach = (name: string): string => `Could not attach ${quoted(name)}`;
export const attachedFileName = (fileName: string): string => `Attached ${quoted(fileName)}`;
