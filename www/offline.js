// The service worker. The network always comes first, so the site is never stale; the copy is for when it fails.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** The names of this site's caches start with its address, because several sites on one origin share their caches. */
const PREFIX = `homtrim ${worker.registration.scope} `;
/** The files that index.html does not link to. */
const UNLINKED = ["homtrim-worker.js", "homtrim-worker_bg.wasm", "gallery.json", "lessons.json"];

/** @param {string} path */
async function fetchFresh(path) {
  const response = await fetch(path, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  // A navigation may not be answered with a redirected response, and many hosts redirect index.html to ./.
  return response.redirected ? new Response(response.body, response) : response;
}

/** The caches of this site, oldest first. */
async function copies() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

/** Makes a whole new copy before it drops the older copies, so that files of two versions are never mixed offline. */
async function refresh() {
  const page = await fetchFresh("index.html");
  const html = await page.clone().text();
  const linked = [...html.matchAll(/<link[^>]* href="?([^" >]+)/g)].map((match) => match[1]);
  const galleryFile = await fetchFresh("gallery.json");
  /** @type {{ entries: { file?: string }[] }[]} */
  const gallery = await galleryFile.json();
  const entries = gallery.flatMap((section) => section.entries);
  const examples = entries.filter((entry) => entry.file).map((entry) => `examples/${entry.file}`);
  const paths = [...new Set([...linked, ...UNLINKED, ...examples])];
  const name = PREFIX + Date.now();
  const copy = await caches.open(name);
  await Promise.all(paths.map(async (path) => copy.put(path, await fetchFresh(path))));
  await copy.put("index.html", page);
  const older = (await copies()).filter((other) => other < name);
  await Promise.all(older.map((other) => caches.delete(other)));
}

/** @param {Request} request */
async function fromCopy(request) {
  for (const name of (await copies()).reverse()) {
    const copy = await caches.open(name);
    // The page is stored last, so a copy that has it is whole.
    const page = await copy.match("index.html");
    if (page) return request.mode === "navigate" ? page : copy.match(request, { ignoreSearch: true, ignoreVary: true });
  }
  return undefined;
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
// The page sends a message once it has started. If the refresh fails, as it does offline, the last copy stays.
worker.addEventListener("message", (event) => event.waitUntil(refresh().catch(() => {})));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(worker.registration.scope)) return;
  const fresh = fetch(request, { cache: "no-cache" });
  event.respondWith(fresh.catch(async () => (await fromCopy(request)) ?? Response.error()));
});
