// One point's table of runs. Its inputs are made once and then left alone, so the cursor stays.

import { cellOf, focus } from "./cells.js";
import { button, element, say, setText, symbol, withSign } from "./dom.js";
import { readingKey } from "./draft.js";
import { drawPointSummary } from "./results.js";

// Beyond this many readings and figures, a row no longer fits a laptop's screen.
const MOST_COLUMNS = 9;

export class PointTable {
  rows = []; // each { node, inputs, reason, toggle }
  #wanted = 0; // a run added here reaches the server with its first reading

  constructor(draft, page, point) {
    Object.assign(this, { draft, page, point, layout: PointTable.layoutOf(point) });
    const order = page.procedure?.order ?? [];
    this.columns = [...new Set([...order.filter((n) => point.columns.includes(n)), ...point.columns])];
    this.head = element("tr", {}, element("th", { scope: "col" }, say("run")));
    this.head.append(...this.columns.map((name) => this.#heading(name)), element("td", { class: "last" }));
    this.body = element("tbody");
    this.trimButton = button(say("removeBlank"), () => this.removeBlankRuns());
    this.addButton = button(say("addRun"), () => this.addRun() && focus(this.rows.at(-1).inputs[0]));
    const table = element("table", { "aria-label": point.name }, element("thead", {}, this.head), this.body);
    this.workings = element("div", { class: "lines" });
    this.node = element(
      "section",
      { class: "card point", "data-point": point.name },
      element("h2"),
      element("div", { class: "scroll" }, table),
      element("div", { class: "actions" }, this.addButton, this.trimButton),
      element("div", { class: "summary" }),
      element("details", { class: "workings" }, element("summary", {}, say("workings")), this.workings),
    );
  }

  static layoutOf(point) {
    return JSON.stringify([point.name, point.columns, point.spare]);
  }

  draw(point = this.point) {
    this.point = point;
    const count = Math.max(point.runs.length, this.#wanted, this.#lastRunInUse(), 1);
    while (this.rows.length < count) this.#appendRow();
    for (const row of this.rows.splice(count)) row.node.remove();
    this.rows.forEach((row, index) => this.#drawExclusion(row, index + 1));
    this.#drawFigures();
    this.addButton.hidden = !this.draft.state.editable || !this.columns.length;
    this.trimButton.hidden = this.addButton.hidden || count === 1 || !this.isBlank(count - 1);
    drawPointSummary(this.node, point, this.draft, this.#runsLacking() > 0 ? () => this.#startRetest() : null);
  }

  // Of those that a retest needs. Blank rows that are already there serve.
  #runsLacking() {
    const blank = this.rows.filter((_row, index) => this.isBlank(index)).length;
    return this.draft.state.editable ? this.point.retest - blank : 0;
  }

  #startRetest() {
    this.growTo(this.rows.length + this.#runsLacking());
    focus(this.rows.find((_row, index) => this.isBlank(index)).inputs[0]);
  }

  isBlank(index) {
    const keys = [...this.columns, "excluded"].map((name) => readingKey(this.point, index + 1, name));
    return !keys.some((key) => this.draft.text(key));
  }

  growTo(count) {
    this.#wanted = Math.min(Math.max(count, this.rows.length), this.page.maxRuns);
    this.draft.changed();
  }

  addRun() {
    const before = this.rows.length;
    if (this.draft.state.editable) this.growTo(before + 1);
    return this.rows.length > before;
  }

  // Takes back a last run that was added here and never used.
  dropUnusedRun() {
    const count = this.rows.length;
    if (count <= this.point.runs.length || !this.isBlank(count - 1)) return;
    this.#wanted = count - 1;
    this.draft.changed();
  }

  removeBlankRuns() {
    this.#wanted = 0;
    this.addButton.focus();
    this.draft.send({ trim: [this.point.id] });
  }

  #lastRunInUse() {
    const focused = this.body.contains(document.activeElement) && document.activeElement.dataset.key;
    const keys = [...this.draft.unsent.keys(), focused || ""];
    const own = keys.filter((key) => key.startsWith(`points/${this.point.id}/`));
    return Math.max(0, ...own.map((key) => Number(key.split("/")[2])));
  }

  #heading(name) {
    const { heading } = this.page.fields[name];
    const isRegister = Object.entries(this.page.fields).some(
      ([start, { follows }]) => follows && [start, follows].includes(name),
    );
    const style = isRegister ? "reading register" : "reading";
    return element("th", { scope: "col", class: style }, heading, this.#hint(name));
  }

  #hint(name) {
    const hint = this.point.spare.includes(name) ? say("spare") : this.page.fields[name].help;
    return hint && element("small", {}, hint);
  }

  #appendRow() {
    const number = this.rows.length + 1;
    const inputs = this.columns.map((name) => this.#input(number, name, this.page.fields[name]));
    const reason = this.#input(number, "excluded", { heading: say("reason"), kind: "text" });
    Object.assign(reason, { placeholder: say("reason"), maxLength: 200 });
    const toggle = button("", () => this.#toggleExclusion(reason), { class: "small exclude" });
    const name = element("span", { class: "caption" }, say("runNumber", { number }));
    const node = element(
      "tr",
      {},
      element("th", { scope: "row" }, element("span", { class: "number" }, String(number)), name),
      ...inputs.map((input) => this.#readingCell(input)),
      element("td", { class: "reason last" }, element("span", { class: "cell" }, reason), toggle),
    );
    this.body.append(node);
    this.rows.push({ node, inputs, reason, toggle });
  }

  #input(run, name, field) {
    const label = say("cellName", { point: this.point.name, run, field: field.heading });
    return element(field.kind === "numbers" ? "textarea" : "input", {
      "data-key": readingKey(this.point, run, name),
      "data-field": name,
      "data-run": run,
      "data-label": label,
      "aria-label": label,
      inputmode: field.kind === "number" && "decimal",
      rows: field.kind === "numbers" && 1,
      enterkeyhint: "next",
      autocomplete: "off",
      spellcheck: "false",
    });
  }

  #readingCell(input) {
    const { key, field: name } = input.dataset;
    const field = this.page.fields[name];
    const { timed, seconds } = this.page.procedure ?? {};
    const extra = { type: "button", tabindex: "-1" };
    const frame = element(
      "span",
      { class: "cell" },
      field.signed && element("button", { ...extra, class: "sign", "aria-label": say("sign") }, "±"),
      field.follows && element("button", { ...extra, class: "offer", hidden: true }, "="),
      input,
    );
    const timer = { class: "timer", "data-timer": key, "data-fills": key, "data-seconds": seconds };
    return element(
      "td",
      { class: name === timed || field.kind === "numbers" ? "reading wide" : "reading" },
      name === timed && element("div", timer),
      element("span", { class: "caption", "aria-hidden": "true" }, field.heading, this.#hint(name)),
      frame,
    );
  }

  #toggleExclusion(reason) {
    if (reason.value) return this.draft.enter([[cellOf(reason), ""]]);
    reason.parentElement.hidden = false;
    focus(reason);
  }

  #drawExclusion({ node, reason, toggle }, number) {
    const isExcluded = Boolean(this.draft.text(reason.dataset.key).trim());
    const action = say(isExcluded ? "include" : "exclude");
    node.classList.toggle("excluded", isExcluded);
    reason.parentElement.hidden = !isExcluded && document.activeElement !== reason;
    toggle.hidden = !this.draft.state.editable || this.isBlank(number - 1);
    toggle.setAttribute("aria-label", say("cellName", { point: this.point.name, run: number, field: action }));
    setText(toggle, action);
  }

  // The errors come first: they are what the technician looks for after each run.
  #drawFigures() {
    const { runs } = this.point;
    const columns = ["errors", "derived"].flatMap((group) =>
      Object.entries(this.page[group])
        .filter(([name]) => runs.some((run) => name in run[group]))
        .map(([name, titles]) => ({ group, name, ...titles })),
    );
    const signature = JSON.stringify([runs, this.rows.length]);
    if (signature === this.drawnFigures) return;
    this.drawnFigures = signature;
    const fill = (row, cells) => {
      row.querySelectorAll(".figure").forEach((cell) => cell.remove());
      row.querySelector(".last").before(...cells);
    };
    const title = (column) =>
      element("th", { scope: "col", class: `figure ${column.group}`, title: column.heading }, ...nameOf(column));
    fill(this.head, columns.map(title));
    const derived = columns.filter(({ group }) => group === "derived");
    this.node.classList.toggle("crowded", derived.length > 0 && this.columns.length + columns.length > MOST_COLUMNS);
    this.workings.replaceChildren(...runs.map((run, index) => workingsOf(run, index + 1, derived)));
    this.rows.forEach(({ node }, index) => {
      const cell = ({ group, name, heading, isError }) =>
        element(
          "td",
          { class: `figure ${group}`, "data-figure": name, "data-heading": heading },
          withSign(runs[index]?.[group][name], isError),
        );
      fill(node, columns.map(cell));
    });
  }
}

function nameOf(column) {
  return column.symbol ? symbol(column.symbol) : [column.heading];
}

// A run's intermediate figures, for a point whose rows have no room for them.
function workingsOf(run, number, columns) {
  const figure = (column) =>
    element(
      "span",
      { title: column.heading },
      element("span", { class: "muted" }, ...nameOf(column)),
      ` ${withSign(run.derived[column.name]) ?? "—"}`,
    );
  return element("div", {}, element("b", {}, say("runNumber", { number })), ...columns.map(figure));
}
