// The server checks what is typed and sends the editor back. This takes over the parts that follow
// from it, and never an input that is in use: an input method's half-typed word would be lost.
const form = document.querySelector("#definition");
const PAUSE_MS = 300;
let edits = 0;
let timer;
let isSaved = true;

function changed() {
  edits += 1;
  isSaved = false;
  form.ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
}

async function check() {
  const asked = edits;
  let answer = null;
  try {
    const response = await fetch(form.dataset.check, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    answer = await response.json();
  } catch {
    // Said below. What is typed stays on the page, and the next change asks again.
  }
  if (asked !== edits) return;
  document.querySelector("#unchecked").hidden = Boolean(answer);
  if (answer) show(answer);
  form.ariaBusy = "false";
}

function show({ html, faulty }) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  const open = [...form.querySelectorAll("details[data-result][open]")].map((one) => one.dataset.result);
  for (const part of fresh.querySelectorAll("[data-live]")) {
    const old = form.querySelector(`[data-live="${part.dataset.live}"]`);
    const holdsInputs = "shape" in part.dataset;
    if (holdsInputs && (part.dataset.shape === old.dataset.shape || old.contains(document.activeElement))) continue;
    old.replaceWith(part);
  }
  for (const one of form.querySelectorAll("details[data-result]")) one.open = open.includes(one.dataset.result);
  const isFaulty = (name) => faulty.some((path) => name === path || name.startsWith(`${path}.`) && path.includes(".") || path.startsWith(`${name}.`));
  for (const input of form.querySelectorAll("input[type=text]:not([id^=id_]), textarea")) {
    input.ariaInvalid = isFaulty(input.name) ? "true" : null;
  }
  showStanding();
}

function showStanding() {
  document.querySelector("#standing-copy").replaceChildren(document.querySelector("#standing .badge").cloneNode(true));
}

// A table always ends in a blank row.
function addBlankRow(row) {
  const { table } = row.closest("[data-table]").dataset;
  const number = Math.max(...[...row.parentElement.children].map((one) => Number(one.dataset.number))) + 1;
  const blank = row.cloneNode(true);
  for (const input of blank.querySelectorAll("input, select")) {
    const typed = form.elements.namedItem(input.name);
    input.name = input.name.replace(`${table}.${row.dataset.number}.`, `${table}.${number}.`);
    input.value = input.type === "text" ? "" : typed.value;
    input.checked = false;
    input.ariaInvalid = null;
  }
  blank.dataset.number = number;
  row.after(blank);
}

form.addEventListener("input", ({ target }) => {
  const row = target.closest("[data-number]");
  if (row && !row.nextElementSibling && target.type === "text") addBlankRow(row);
  changed();
});

form.addEventListener("click", ({ target }) => {
  const row = target.closest("[data-number]");
  if ("up" in target.dataset) row.previousElementSibling?.before(row);
  else if ("remove" in target.dataset) row.remove();
  else return;
  changed();
});

// Enter ends a cell, as in a sheet. It must not send the form.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
});

form.addEventListener("submit", () => { isSaved = true; });
window.addEventListener("beforeunload", (event) => { if (!isSaved) event.preventDefault(); });
showStanding();
