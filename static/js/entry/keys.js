// Moving between cells as in a spreadsheet.

import { controlsIn, focus } from "./cells.js";
import * as device from "./device.js";

export function bindKeys(root, grid) {
  const cursor = new Cursor(root, grid);
  root.addEventListener("pointerdown", () => cursor.forgetTabs());
  root.addEventListener("keydown", (event) => {
    // These keys belong to the input method while it composes. Safari tells so only by the code.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (cursor.press(event)) event.preventDefault();
  });
  const choice = document.getElementById("enter-moves");
  if (!choice) return;
  choice.value = device.read("enter-moves") ?? "down";
  choice.addEventListener("change", () => device.keep("enter-moves", choice.value));
}

class Cursor {
  #tabbedFrom = null; // as in Excel, Enter returns to the column in which a row of Tabs began

  constructor(root, grid) {
    Object.assign(this, { root, grid });
  }

  forgetTabs() {
    this.#tabbedFrom = null;
  }

  // Whether the key was used.
  press({ key, shiftKey, target }) {
    const control = target.closest("[data-key]");
    const place = this.grid.locate(target);
    if (key === "Escape" && control) return this.#undo(control);
    if (key === "F2" && control === target) return this.#edit(control);
    if (place && place.column >= 0) return this.#inReading(key, shiftKey, control, place);
    if (place) return this.#besideReadings(key, control, place);
    return key === "Enter" && control && this.#inConditions(control, shiftKey ? -1 : 1);
  }

  #inReading(key, back, input, place) {
    if (key === "Tab") return this.#tab(input, place, back ? -1 : 1);
    if (key === "Enter") return this.#enter(input, place, back);
    if (back || !key.startsWith("Arrow")) return false;
    this.forgetTabs();
    if (key === "ArrowUp" || key === "ArrowDown") {
      return this.#go(this.#below(place, key === "ArrowUp" ? -1 : 1), place);
    }
    const step = key === "ArrowLeft" ? -1 : 1;
    if (!leavesText(input, step)) return false;
    const { inputs, toggle } = place.table.rows[place.row];
    if (step > 0 && input === inputs.at(-1)) toggle.focus();
    else this.#go(inputs[place.column + step], place);
    return true;
  }

  // On the button that excludes a run, or in its reason.
  #besideReadings(key, reason, place) {
    const { inputs, toggle } = place.table.rows[place.row];
    if (key === "ArrowLeft" && !reason) return this.#go(inputs.at(-1), place);
    if (key !== "Enter" || !reason) return false;
    toggle.focus();
    return true;
  }

  #inConditions(control, step) {
    const all = controlsIn(this.root).filter((other) => other.offsetParent);
    const next = all[all.indexOf(control) + step];
    if (next) focus(next);
    else document.getElementById("step-on")?.focus();
    return true;
  }

  #tab(input, place, step) {
    const next = this.#along(input, step);
    const staysInRow = step > 0 && place.table.rows[place.row].inputs.includes(next);
    this.#tabbedFrom = staysInRow ? (this.#tabbedFrom ?? place.column) : null;
    return this.#go(next, place);
  }

  #enter(input, place, back) {
    const { table, row, column } = place;
    const across = this.root.matches(".cards") || device.read("enter-moves") === "right";
    const home = across ? 0 : (this.#tabbedFrom ?? column);
    this.forgetTabs();
    const isLastRow = row === table.rows.length - 1;
    const isSpareRow = isLastRow && table.isBlank(row);
    let next;
    if (back) next = across ? this.#along(input, -1) : this.#below(place, -1);
    else if (across && !isSpareRow && column < table.columns.length - 1) next = this.#along(input, 1);
    else if (isLastRow && !isSpareRow && table.addRun()) next = table.rows[row + 1].inputs[home];
    else next = this.#below({ ...place, column: home }, 1);
    if (!this.#go(next, place) && !back) {
      document.getElementById("to-review").focus();
      table.dropUnusedRun();
    }
    return true;
  }

  #along(input, step) {
    const inputs = this.grid.rows.flatMap((row) => row.inputs);
    return inputs[inputs.indexOf(input) + step];
  }

  #below({ table, row, column }, step) {
    const { rows } = this.grid;
    const inputs = rows[rows.indexOf(table.rows[row]) + step]?.inputs;
    return inputs?.[Math.min(column, inputs.length - 1)];
  }

  #go(next, from) {
    if (!next) return false;
    focus(next);
    if (!from.table.node.contains(next)) from.table.dropUnusedRun();
    return true;
  }

  #undo(control) {
    this.grid.draft.undo(control.dataset.key);
    focus(control);
    return true;
  }

  #edit(input) {
    input.setSelectionRange(input.value.length, input.value.length);
    return true;
  }
}

// An arrow moves the caret while there is text to cross, and otherwise leaves the cell.
function leavesText({ selectionStart: start, selectionEnd: end, value }, step) {
  if (start === 0 && end === value.length) return true;
  return start === end && start === (step < 0 ? 0 : value.length);
}
