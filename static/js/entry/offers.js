// Offers a register's last end reading as the next start. It is only a placeholder, and so no
// reading, until the technician accepts it.

import { cellOf, focus } from "./cells.js";
import { say } from "./dom.js";

const ACCEPTING = [" ", "\u3000", "=", "＝"];

export function drawOffers(grid) {
  const { fields } = grid.page;
  for (const [start, { follows: end }] of Object.entries(fields)) {
    if (!end) continue;
    let lastEnd = "";
    let isNext = false;
    for (const { inputs } of grid.rows) {
      const [startInput, endInput] = [start, end].map((name) => inputs.find((i) => i.dataset.field === name));
      if (!startInput) continue;
      const isOpen = !startInput.value && !startInput.readOnly;
      // Further down, it is offered only to a cursor that has skipped the blank runs between.
      offer(startInput, isOpen && (isNext || startInput === document.activeElement) ? lastEnd : "");
      isNext = Boolean(startInput.value || endInput?.value);
      if (isNext) lastEnd = endInput?.value.trim() ?? "";
    }
  }
}

function offer(input, text) {
  const accept = input.parentElement.querySelector(".offer");
  input.placeholder = text;
  accept.hidden = !text;
  accept.title = accept.ariaLabel = say("accept", { text });
}

export function bindOffers(grid) {
  const accept = (input) => {
    const { table, row, column } = grid.locate(input);
    grid.draft.enter([[cellOf(input), input.placeholder]]);
    focus(table.rows[row].inputs[column + 1] ?? input);
  };
  const isOffering = (input) => input.matches(".reading [data-key]") && input.placeholder;
  grid.node.addEventListener("focusin", () => drawOffers(grid));
  grid.node.addEventListener("click", ({ target }) => {
    if (target.matches(".offer")) accept(target.parentElement.querySelector("[data-key]"));
  });
  grid.node.addEventListener("beforeinput", (event) => {
    if (!event.cancelable || !isOffering(event.target) || !ACCEPTING.includes(event.data)) return;
    event.preventDefault();
    accept(event.target);
  });
}
