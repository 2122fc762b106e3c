// Keeps the recent entry pages, and the last state of their records, for opening offline.

import * as device from "./device.js";

const CACHE_PREFIX = "meterlab-entry-";
const CACHE = CACHE_PREFIX + device.session.user;
const MOST_RECORDS = 20;

export function rememberState(id, state) {
  device.keep(`state/${id}`, state);
  const recent = [id, ...(device.read("recent") ?? []).filter((other) => other !== id)];
  recent.splice(MOST_RECORDS).forEach((old) => device.forget(`state/${old}`));
  device.keep("recent", recent);
}

export function rememberedState(id) {
  return device.read(`state/${id}`);
}

// Browsers offer a service worker only over HTTPS, or on localhost.
export async function keepPagesOffline(workerUrl, pageUrls) {
  if (!navigator.serviceWorker) return false;
  await navigator.serviceWorker.register(workerUrl);
  const cache = await caches.open(CACHE);
  const loaded = performance.getEntriesByType("resource").map((resource) => resource.name);
  await cache.addAll([...new Set(loaded.filter(isAsset))]);
  for (const url of pageUrls) {
    const response = await fetch(url, { redirect: "manual" });
    if (response.ok) await cache.put(url, response);
  }
  const pages = (await cache.keys()).filter((request) => !isAsset(request.url));
  await Promise.all(pages.slice(0, -2 * MOST_RECORDS).map((page) => cache.delete(page)));
  await navigator.serviceWorker.ready;
  return true;
}

export async function forgetOtherUsersPages() {
  for (const name of (await globalThis.caches?.keys()) ?? []) {
    if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
  }
}

// Unsent cells stay: they are stored nowhere else.
export function forgetOwnPages() {
  device.names("state/").forEach(device.forget);
  globalThis.caches?.delete(CACHE);
}

function isAsset(url) {
  return url.startsWith(new URL("../../", import.meta.url));
}
