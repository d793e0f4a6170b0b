// Keeps one whole release for use offline.
//
// A release is installed only if every file arrives with the hash that the build recorded, so a half-published site
// never replaces a whole one. A page names its other files by their hashes, so it cannot be given another release's.

/** Set by the build: the release's own hash, and the integrity hash of each file. */
declare const RELEASE: { id: string; files: Record<string, string> };

// TypeScript cannot hold its DOM and worker libraries in one project, so this declares the little that is used.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Caches belong to the origin, which other copies of the site may share. */
const cachePrefix = `poppi ${scope} `;
const cacheName = cachePrefix + RELEASE.id;

async function install(): Promise<void> {
  const download = async ([name, integrity]: [string, string]): Promise<[string, Response]> => {
    const response = await fetch(name, { integrity, cache: "no-cache" });
    if (!response.ok) throw new Error(`${name} answered ${response.status}`);
    // A copy, because a response that was redirected cannot answer a navigation.
    return [name, new Response(await response.blob(), { headers: response.headers })];
  };
  const files = await Promise.all(Object.entries(RELEASE.files).map(download));
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(([name, response]) => cache.put(name, response)));
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that are still open on it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const path = request.url.slice(scope.length).replace(/[?#].*/s, "") || "index.html";
  const name = Object.hasOwn(RELEASE.files, `${path}.html`) ? `${path}.html` : path;
  const where = Object.hasOwn(RELEASE.files, name) ? { cacheName } : {};
  return (await caches.match(scope + name, { ...where, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(respond(event.request));
});

export {};
