// An element with data-refresh is replaced by its namesake from that address,
// until one arrives without the attribute.
const PAUSE_MS = 1500;

async function refresh(element) {
  let next = element;
  try {
    const response = await fetch(element.dataset.refresh, { cache: "no-store" });
    if (response.redirected) return location.assign(response.url); // signed out meanwhile
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    next = page.getElementById(element.id) ?? element;
  } catch {
    // The server is away for now.
  }
  if (next !== element && differs(element, next)) replace(element, next);
  else next = element;
  if (next.dataset.refresh) setTimeout(refresh, PAUSE_MS, next);
}

function differs(old, fresh) {
  return old.textContent !== fresh.textContent || old.dataset.refresh !== fresh.dataset.refresh;
}

function replace(old, fresh) {
  const focused = old.contains(document.activeElement) && document.activeElement.getAttribute("href");
  old.replaceWith(fresh);
  const badge = fresh.querySelector("template[data-heading-badge]");
  if (badge) document.querySelector("h1 .badge")?.replaceWith(badge.content.cloneNode(true));
  if (focused) fresh.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

for (const element of document.querySelectorAll("[data-refresh]")) setTimeout(refresh, 500, element);
