// Keeps one release of the site for use without a network. The build puts that release's files in RELEASE.

/** @type {{ version: string, files: string[] }} */
const RELEASE = { version: "", files: [] };

/**
 * The parts of a service worker's scope and events that are used here; the page's type library has neither.
 * @typedef {{ request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent
 * @typedef {{ addEventListener(type: string, listener: (event: WorkerEvent) => void): void, skipWaiting(): Promise<void>, clients: { claim(): Promise<void> }, registration: ServiceWorkerRegistration }} Scope
 */
const worker = /** @type {Scope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
// Several copies of the site may share an origin, and with it the caches.
const prefix = `facility-lab ${home} `;
const cacheName = prefix + RELEASE.version;

async function keepRelease() {
  const cache = await caches.open(cacheName);
  // A file whose name holds its hash cannot be stale, so the copy just downloaded will do.
  await cache.addAll(
    RELEASE.files.map((file) => new Request(file, { cache: file.startsWith("assets/") ? "force-cache" : "reload" })),
  );
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.split(/[?#]/)[0] ?? "";
  const kept = await caches.match(address === `${home}index.html` ? home : address, { cacheName, ignoreVary: true });
  return kept ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(home)) event.respondWith(answer(event.request));
});
// A new release waits until the reader asks for it, or closes the page, so that a lecture is never interrupted.
worker.addEventListener("message", (event) => event.waitUntil(worker.skipWaiting()));
