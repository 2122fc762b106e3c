// A cell that could not be stored, with the choices that its user has.

import { button, element, say } from "./dom.js";

export function problemItem(outbox, entry, onDecided) {
  const { key, problem } = entry;
  const mine = inWords(entry.text);
  const choice = (label, decide) =>
    button(label, () => {
      decide();
      onDecided(key);
    });
  const item = element("li", { "data-problem": problem?.status }, element("strong", {}, entry.label));
  if (problem?.status === "conflict") {
    const text = say("conflict", { mine, theirs: inWords(problem.text), writer: problem.message });
    const keepMine = choice(say("keepMine"), () => outbox.overrule(key));
    item.append(" ", text, " ", keepMine, " ", choice(say("keepTheirs"), () => outbox.remove(key)));
  } else {
    const discard = () => confirm(say("confirmDiscard", { mine })) && outbox.remove(key);
    const text = say("refused", { mine, reason: problem?.message ?? "" });
    item.append(" ", text, " ", choice(say("discard"), discard));
  }
  return item;
}

function inWords(text) {
  if (text === "true" || text === "false") return say(text === "true" ? "yes" : "no");
  return text || say("blank");
}
