// Ties each control that has a `data-key` to its cell of the draft.

const shown = new WeakMap(); // the stored text that a control last showed
const edited = new WeakSet(); // controls that show an unsent text
const saved = new Set(); // keys that were saved while the page was open
const passed = new Set(); // keys that the cursor has been in and left

export const controlsIn = (root) => [...root.querySelectorAll("[data-key]")];

export function controlOf(key) {
  return document.querySelector(`[data-key="${CSS.escape(key)}"]`);
}

export function cellOf(control) {
  return { key: control.dataset.key, label: control.dataset.label, shown: shown.get(control) ?? "" };
}

export function focus(control) {
  const target = control.matches("fieldset")
    ? (control.querySelector(":checked") ?? control.querySelector("input"))
    : control;
  target.focus();
  if (target === control) control.select();
  control.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function bindCells(root, draft) {
  root.addEventListener("input", ({ target }) => {
    const control = target.closest("[data-key]");
    if (control?.matches("fieldset")) draft.enter([[cellOf(control), target.value]]);
    else if (control) draft.type(cellOf(control), control.value);
  });
  root.addEventListener("focusout", ({ target }) => {
    const key = target.closest("[data-key]")?.dataset.key;
    // A glance at another window leaves the cursor in the cell, with its number half typed.
    if (!key || document.activeElement === target) return;
    passed.add(key);
    queueMicrotask(() => draft.finish(key)); // not in the midst of a redraw that removed it
  });
  bindSignButtons(root, draft);
}

// The numeric keypads of phones have no minus key.
function bindSignButtons(root, draft) {
  root.addEventListener("mousedown", (event) => {
    if (event.target.matches(".sign, .offer")) event.preventDefault(); // the keypad stays open
  });
  root.addEventListener("click", ({ target }) => {
    const input = target.matches(".sign") && target.parentElement.querySelector("[data-key]");
    if (!input || input.readOnly) return;
    const digits = input.value.replace(/^\s*[-+−－＋]/, "");
    const text = /^\s*[-−－]/.test(input.value) ? digits : `-${digits}`;
    input.focus();
    draft.type(cellOf(input), text);
  });
}

export function paintCells(root, draft) {
  const findings = findingsByKey(draft.state);
  for (const control of controlsIn(root)) {
    const { key } = control.dataset;
    const entry = draft.unsent.get(key);
    paintText(control, entry, draft.stored(key));
    const frame = control.closest(".cell");
    frame.dataset.state = stateOf(key, entry);
    paintFinding(control, frame, findings.get(key), draft);
    if (control.matches("fieldset")) control.disabled = !draft.state.editable;
    else control.readOnly = !draft.state.editable || control.matches(".excluded .reading *");
  }
}

function paintText(control, entry, stored) {
  if (entry) {
    edited.add(control);
    return write(control, entry.text);
  }
  const wasEdited = edited.delete(control);
  if (wasEdited) saved.add(control.dataset.key);
  const isInUse = control === document.activeElement && shown.has(control);
  // Someone else's value must not slip in under the cursor, to be typed over without a conflict.
  if (isInUse && !wasEdited) return;
  shown.set(control, stored);
  // The server trims, but a list needs the space that was typed after its last number.
  if (!isInUse || control.value.trim() !== stored) write(control, stored);
}

function write(control, text) {
  if (control.matches("fieldset")) {
    for (const radio of control.querySelectorAll("input")) radio.checked = radio.value === text;
  } else if (control.value !== text) {
    control.value = text;
  }
}

function stateOf(key, entry) {
  if (entry) return entry.problem ? "problem" : "unsent";
  return saved.has(key) ? "saved" : "";
}

function paintFinding(control, frame, finding, draft) {
  const isDue = finding && isWorthSaying(finding, draft) && (!finding.toDo || isSkipped(control));
  frame.dataset.finding = isDue ? (finding.toDo ? "skipped" : finding.severity) : "";
  control.title = isDue ? finding.text : "";
  control.setAttribute("aria-invalid", frame.dataset.finding === "error");
}

// An end reading is below its start until its last digit is typed, and a lone sign is no number.
export function isWorthSaying(finding, draft) {
  const entry = draft.unsent.get(finding.key);
  return !entry?.due || (finding.code === "not-a-number" && /\p{N}/u.test(entry.text));
}

// A blank is pointed out only once the technician has gone past it.
function isSkipped(control) {
  if (control.value || control.contains(document.activeElement)) return false;
  const row = [...(control.closest("tr")?.querySelectorAll(".reading [data-key]") ?? [])];
  const later = row.slice(row.indexOf(control) + 1);
  return passed.has(control.dataset.key) || later.some((other) => other.value);
}

function findingsByKey(state) {
  const all = [...state.findings, ...state.points.flatMap((point) => point.findings)];
  const byKey = new Map();
  for (const finding of all) {
    if (byKey.get(finding.key)?.severity !== "error") byKey.set(finding.key, finding);
  }
  return byKey;
}
