// The field procedure, one step at a time. The address names the step, so a reload stays on it.

import { controlsIn } from "./cells.js";
import { setText } from "./dom.js";

export function bindSteps(root, draft) {
  const sections = [...root.querySelectorAll("[data-step]")];
  const links = [...root.querySelectorAll(".steps a")];

  function show() {
    const named = links.findIndex((link) => link.hash === location.hash);
    const index = Math.max(named, 0);
    sections.forEach((section, i) => (section.hidden = i !== index));
    links.forEach((link, i) => link.setAttribute("aria-current", i === index ? "step" : "false"));
    for (const [id, link] of [["step-back", links[index - 1]], ["step-on", links[index + 1]]]) {
      Object.assign(document.getElementById(id), { hidden: !link, hash: link?.hash ?? "" });
    }
    root.classList.toggle("unfinished", index < sections.length - 1);
    return sections[index];
  }

  addEventListener("hashchange", () => {
    show().querySelector("h2").focus({ preventScroll: true });
    root.scrollIntoView();
  });
  draft.onChange(() => {
    sections.forEach((section, i) => (links[i].dataset.progress = progressOf(section, draft)));
    const flows = draft.state.points.flatMap((point) => point.setValues);
    setText(document.getElementById("set-flows"), flows.join("; "));
  });
  show();
}

function progressOf(section, draft) {
  if (section.querySelector(".findings :is(.error, .deviation)")) return "attention";
  if (section.querySelector("#points")) {
    return section.querySelector(".point") && !section.querySelector(".point:not(.complete)") ? "done" : "";
  }
  const required = controlsIn(section).filter((control) => "required" in control.dataset);
  return required.every((control) => draft.text(control.dataset.key)) ? "done" : "";
}
