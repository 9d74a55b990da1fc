import { createRoot } from 'react-dom/client';
import { Auth } from './account/auth.ts';
import { applyTheme, savedTheme } from './settings/theme.ts';
import { Root } from './frame/root.tsx';
import { Server } from './sync/server.ts';

// This file is served from <base>/assets/.
const base = new URL('..', import.meta.url);
// The service worker answers only for the address with its last slash.
if (location.pathname !== base.pathname) history.replaceState(null, '', base.href + location.hash);

applyTheme(savedTheme());
const auth = new Auth(new Server(base));
void auth.start();
createRoot(document.getElementById('app') ?? document.body).render(<Root auth={auth} />);

// Browsers offer none over plain HTTP. The app works without, but cannot then be opened offline.
if ('serviceWorker' in navigator) {
  navigator.serviceWorker.register(new URL('service-worker.js', base)).catch(() => undefined);
}
