// The service worker: asks the server first, and falls back on what `offline.js` has kept.

const PAGE = /\/calibrations\/\d+\/(entry|field)\/$/;
const ASSET = /\/static\//;
const PATIENCE_MS = 6000; // a weak signal may neither answer nor fail

let slowUntil = 0;

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  const isPage = event.request.mode === "navigate" && PAGE.test(pathname);
  if (event.request.method === "GET" && (isPage || ASSET.test(pathname))) {
    event.respondWith(answer(event.request, isPage));
  }
});

async function answer(request, isPage) {
  const kept = await caches.match(request, { ignoreVary: true, ignoreSearch: true });
  if (!kept) return fetch(request);
  // A kept page gets the kept scripts at once, and does not wait again for each of them.
  if (!isPage && Date.now() < slowUntil) return kept;
  const timeOut = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fetch(request).catch(() => null), timeOut]);
  const fresh = response?.status < 500 ? response : null; // a proxy answers for a server that is down
  if (isPage) slowUntil = fresh ? 0 : Date.now() + PATIENCE_MS;
  return fresh ?? kept;
}
