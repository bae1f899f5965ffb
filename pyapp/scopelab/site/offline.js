// The service worker. Every file but index.html and the manual's pages is in a folder named after its
// contents, so a page can never be given a file of another version.
const { folder, files, manual } = {{manifest}};
const prefix = `scopelab ${registration.scope} `;
const PATIENCE = 2500;

async function current(path) {
  const page = await fetch(path, { cache: "no-cache" });
  const html = await page.text();
  if (!page.ok || !html.includes(folder)) throw new Error("the site is being replaced");
  return new Response(html, { headers: { "Content-Type": "text/html" } });
}

async function store() {
  const cache = await caches.open(prefix + folder);
  const index = await current("index.html");
  // A damaged file would be served for good, so each is held to its hash.
  await cache.addAll(Object.entries(files).map(([path, integrity]) => new Request(`${folder}/${path}`, { integrity })));
  // The page works offline even if a host has lost a chapter.
  await Promise.allSettled(manual.map(async (path) => cache.put(path, await current(path))));
  await cache.put("index.html", index);
  await skipWaiting();
}

// A page that is still open may need the version before this one.
async function tidy() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + folder);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await clients.claim();
}

// The newest page if the network answers soon, and otherwise the one that is stored.
async function page(request, path) {
  const stored = await caches.match(path, { cacheName: prefix + folder });
  if (!stored) return fetch(request);
  const fresh = fetch(request).then((response) => (response.status < 400 ? response : stored), () => stored);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE, stored))]);
}

addEventListener("install", (event) => event.waitUntil(store()));
addEventListener("activate", (event) => event.waitUntil(tidy()));
addEventListener("fetch", (event) => {
  const path = event.request.url.slice(registration.scope.length).replace(/[?#].*/, "").replace(/(^|\/)$/, "$1index.html");
  if (event.request.mode === "navigate" && ["index.html", ...manual].includes(path)) {
    event.respondWith(page(event.request, path));
  } else if (path.startsWith("app-")) {
    const stored = caches.match(event.request, { ignoreVary: true, ignoreSearch: true });
    event.respondWith(stored.then((response) => response ?? fetch(event.request)));
  }
});
