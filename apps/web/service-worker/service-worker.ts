// Keeps the app itself, so that it starts without the server. It holds nothing of any user.

declare const self: ServiceWorkerGlobalScope;
/** The build puts these in. */
declare const RELEASE: string;
declare const FILES: string[];

const CACHE = `app-1:${RELEASE}`;
/** A line that stays silent for so long counts as none. */
const PAGE_WAIT_MS = 4000;
/** The page of a project takes its id from the address, so one serves for all. */
const ANY_PROJECT = '/projects/any';

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { mode, method, url } = event.request;
  if (method !== 'GET') return;
  if (mode === 'navigate') event.respondWith(page(event));
  else if (new URL(url).pathname.startsWith('/_next/static/'))
    event.respondWith(file(event.request));
});

/** All or nothing, so that a page is never kept without its scripts. */
async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll([...FILES, '/', ANY_PROJECT]);
  await self.skipWaiting();
}

/** A tab that is still open may yet ask for a script of the release before. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  // With that, a page is asked for while this worker is still starting.
  await self.registration.navigationPreload?.enable();
  await self.clients.claim();
}

/** The server's page comes first, so a new release is used at once. */
async function page(event: FetchEvent): Promise<Response> {
  const { request, preloadResponse } = event;
  const fresh = (async (): Promise<Response> => (await preloadResponse) ?? fetch(request))();
  const path = new URL(request.url).pathname.replace(/^\/projects\/[\w-]+$/, ANY_PROJECT);
  if (path !== '/' && path !== ANY_PROJECT) return fresh;

  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PAGE_WAIT_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), silence]);
  if (answer && answer.status < 500) return answer;
  const kept = await caches.match(path, { cacheName: CACHE, ignoreVary: true });
  return kept ? unplaced(kept) : fresh;
}

/** A file's name changes with its content, so one that is kept is never out of date. */
async function file(request: Request): Promise<Response> {
  const kept = await caches.match(request, { ignoreSearch: true, ignoreVary: true });
  if (!kept) return fetch(request);
  return request.destination === 'worker' ? unplaced(kept) : kept;
}

/** A page or worker would take on the kept response's address, and lose the rest of its own. */
function unplaced(response: Response): Response {
  return new Response(response.body, response);
}

export {};
