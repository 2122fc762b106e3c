// Stopwatches. Only the moment of starting is kept, so they run on through a reload or a sleep.

import { cellOf, controlOf } from "./cells.js";
import * as device from "./device.js";
import { button, element, redraw, say, setText } from "./dom.js";

const TICK_MS = 250;

export function bindTimers(root, draft) {
  const drawAll = () => root.querySelectorAll("[data-timer]").forEach((node) => draw(node, draft));
  draft.onChange(drawAll);
  setInterval(drawAll, TICK_MS);
}

function draw(node, draft) {
  const name = `timer/${draft.outbox.record.id}/${node.dataset.timer}`;
  const started = device.read(name);
  redraw(node, started, () => controls(node, name, started, draft));
  const least = Number(node.dataset.seconds);
  const elapsed = started ? secondsSince(started) : Number(draft.text(node.dataset.fills)) || 0;
  const isReached = elapsed >= least;
  if (started && isReached && !node.matches(".reached")) navigator.vibrate?.([300, 150, 300]);
  node.classList.toggle("reached", isReached);
  setText(node.querySelector(".clock"), clock(elapsed));
  setText(node.querySelector(".goal"), isReached ? say("reached") : say("atLeast", { time: clock(least) }));
  node.querySelector("progress").value = Math.min(elapsed / least, 1);
}

function controls(node, name, started, draft) {
  const { fills } = node.dataset;
  const then = (action) => () => {
    action();
    draft.changed();
    node.querySelector("button").focus();
  };
  const start = () => {
    if (!draft.text(fills) || confirm(say("timeAgain"))) device.keep(name, Date.now());
  };
  const stop = () => {
    if (fills) draft.enter([[cellOf(controlOf(fills)), secondsSince(started).toFixed(1)]]);
    device.forget(name);
  };
  return [
    element("span", { class: "clock", role: "timer" }),
    element("span", { class: "goal" }),
    element("progress", { "aria-hidden": "true" }),
    button(say(started ? "stop" : "start"), then(started ? stop : start), { class: "primary" }),
    started && fills && button(say("cancelTimer"), then(() => device.forget(name)), { class: "" }),
  ];
}

// Cut, not rounded: a test that was a little short must not be recorded as long enough.
function secondsSince(started) {
  return Math.floor(Math.max(Date.now() - started, 0) / 100) / 10;
}

function clock(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}
