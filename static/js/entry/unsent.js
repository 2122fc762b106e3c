// On each of a technician's pages: sends what a closed entry page left behind, and shows what
// could not be stored, even when its record can no longer be opened for entry.

import * as device from "./device.js";
import { element, redraw, say } from "./dom.js";
import { forgetOtherUsersPages, forgetOwnPages } from "./offline.js";
import { Outbox } from "./outbox.js";
import { problemItem } from "./problems.js";
import { Sender } from "./sender.js";

const openHere = document.getElementById("entry")?.dataset.calibration;
const outboxes = Outbox.all().filter((outbox) => outbox.record.id !== openHere);
const senders = outboxes.map(watch);

function watch(outbox) {
  const notice = element("div", { class: "notice", role: "status", "data-unsent": true, hidden: true });
  document.querySelector("main").prepend(notice);
  let hasStored = false;

  const sender = new Sender(outbox, (reply) => {
    hasStored ||= Boolean(reply?.outcomes.some((outcome) => outcome.status === "stored"));
    // The record's own page would go on showing its results without these readings.
    if (hasStored && location.pathname === outbox.record.reviewUrl) location.reload();
    else draw();
  });

  function draw() {
    const entries = outbox.entries();
    const link = element("a", { href: outbox.record.pageUrl }, outbox.record.name);
    notice.hidden = !entries.length && !hasStored;
    notice.classList.toggle("warning", entries.length > 0);
    redraw(notice, entries, () => {
      if (!entries.length) return [link, " ", say("justSent")];
      const items = entries.map((entry) => problemItem(outbox, entry, () => sender.send()));
      return [link, " ", say("unsent"), element("ul", { class: "plain spaced" }, ...items)];
    });
  }

  device.onChangeInOtherTab(draw);
  outbox.tryAllAgain();
  sender.send();
  return sender;
}

addEventListener("online", () => {
  senders.filter(({ outbox }) => outbox.entries().length).forEach((sender) => sender.send());
});
addEventListener("submit", ({ target }) => {
  if (target.getAttribute("action") === device.session.signOutUrl) forgetOwnPages();
});
forgetOtherUsersPages().catch(console.warn);
