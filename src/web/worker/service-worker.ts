// Keeps the app's own files, so that it opens with no network. It stores nothing of the API.
import { onTap, showPushed } from './notifications.ts';

declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build. */
declare const BUILD: { version: string; paths: string[] };

const { scope } = self.registration;
const CACHE = `${scope} ${BUILD.version}`;
const FILES = BUILD.paths.map((path) => (path === 'index.html' ? scope : scope + path));
/** How long a poor connection may keep the stored page waiting. */
const PATIENCE_MS = 1500;

async function install(): Promise<void> {
  await (await caches.open(CACHE)).addAll(FILES);
  await self.skipWaiting();
}

/** The version before this one stays: a tab that still runs it may yet ask for one of its screens. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(`${scope} `) && name !== CACHE,
  );
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The server goes first, so that a new version shows at the next load. */
async function freshIfPossible(request: Request, address: string): Promise<Response> {
  const stored = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  if (stored === undefined) return fetch(request);
  return Promise.race([
    fetch(request).then(
      (response) => (response.status >= 500 ? stored : response),
      () => stored,
    ),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, stored)),
  ]);
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('push', (event) => event.waitUntil(showPushed(event)));
self.addEventListener('notificationclick', (event) => event.waitUntil(onTap(event)));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, '');
  if (request.method !== 'GET') return;
  if (address.startsWith(`${scope}assets/`)) event.respondWith(asset(request));
  else if (FILES.includes(address)) event.respondWith(freshIfPossible(request, address));
});
