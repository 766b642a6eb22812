// The service worker. The network always comes first, so the site is never stale; the copy is for when it fails.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Caches belong to the origin, and several copies of the site may share one. */
const PREFIX = `homtrim ${worker.registration.scope} `;
const UNHASHED = ["homtrim-worker.js", "homtrim-worker_bg.wasm", "gallery.json", "lessons.json"];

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

/** Makes a whole new copy, and only then drops the older ones: offline, files of two versions never meet. */
async function refresh() {
  const page = await fetchFresh("index.html");
  const linked = [...(await page.clone().text()).matchAll(/<link[^>]* href="?([^" >]+)/g)].map((match) => match[1]);
  /** @type {{ entries: { file?: string }[] }[]} */
  const gallery = await (await fetchFresh("gallery.json")).json();
  const examples = gallery.flatMap(({ entries }) => entries.flatMap(({ file }) => (file ? [`examples/${file}`] : [])));
  const paths = [...new Set([...linked, ...UNHASHED, ...examples])];
  const name = PREFIX + Date.now();
  const copy = await caches.open(name);
  await Promise.all(paths.map(async (path) => copy.put(path, await fetchFresh(path))));
  await copy.put("index.html", page);
  await Promise.all((await copies()).filter((other) => other < name).map((other) => caches.delete(other)));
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
// If the network is down, the last copy stays.
worker.addEventListener("message", (event) => event.waitUntil(refresh().catch(() => {})));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(worker.registration.scope)) return;
  const fresh = fetch(request, { cache: "no-cache" });
  event.respondWith(fresh.catch(async () => (await fromCopy(request)) ?? Response.error()));
});
