// Sends what is typed before the page is hidden or left, and catches up when it comes back.

import { say } from "./dom.js";

export function bindLeaving(draft) {
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) draft.finishAll();
    else draft.send();
  });
  addEventListener("pagehide", () => draft.finishAll());
  addEventListener("online", () => draft.send());
  addEventListener("focus", () => draft.sender.link !== "online" && draft.send());
  addEventListener("beforeunload", (event) => draft.outbox.isAtRisk && event.preventDefault());

  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([href^='#'])");
    if (!link || !draft.unsent.size || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await draft.finishAll();
    // Any other page can do without them: they stay on the device, and are sent from there.
    const mustStay = "needsSaved" in link.dataset && draft.unsent.size && draft.state.editable;
    if (mustStay) draft.tell(say("saveFirst"));
    else location.assign(link.href);
  });
}
