// The bar that stays in sight: whether all is saved, and what stands in the way.

import { controlOf, focus } from "./cells.js";
import { redraw, say, setText } from "./dom.js";
import { problemItem } from "./problems.js";

const byId = (id) => document.getElementById(id);

export function bindSaveBar(root, draft) {
  byId("send-now").addEventListener("click", () => draft.finishAll());
  root.addEventListener("input", () => draft.message && draft.tell(""));
}

export function drawSaveBar(draft) {
  const entries = [...draft.unsent.values()];
  const problems = entries.filter((entry) => entry.problem);
  const [state, text] = saveState(draft, entries, problems);
  byId("save-state").dataset.state = state;
  setText(byId("save-state"), text);
  byId("sign-in-again").hidden = draft.sender.link !== "signedOut";
  byId("send-now").hidden = state !== "waiting";
  byId("entry-message").hidden = !draft.message;
  setText(byId("entry-message"), draft.message);

  const onDecided = (key) => {
    draft.send();
    if (controlOf(key)) focus(controlOf(key));
  };
  redraw(byId("problems"), problems, () =>
    problems.map((entry) => problemItem(draft.outbox, entry, onDecided)),
  );
}

function saveState({ sender, outbox, state }, entries, problems) {
  const trouble = sender.link === "online" ? "" : `${sender.detail || say(sender.link)} `;
  const waiting = entries.length - problems.length;
  if (trouble && waiting) {
    const fate = outbox.isAtRisk ? say("notKept") : say("waiting", { count: waiting });
    return ["waiting", trouble + fate];
  }
  if (!state.editable) return ["closed", say("closed")];
  if (problems.length) return ["problem", say("undecided", { count: problems.length })];
  if (entries.some((entry) => !entry.due)) return ["saving", say("saving")];
  if (entries.length) return ["typing", say(outbox.isAtRisk ? "saving" : "typing")];
  return ["saved", trouble + say("saved")];
}
