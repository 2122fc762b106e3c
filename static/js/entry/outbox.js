// A record's cells that the server has not yet confirmed. A cell leaves only when the server
// holds it, or when its user gives it up.
//
// An entry has the `text`, the texts `seen` in that cell, the time from which it is `due` to be
// stored, and any `problem` that the server had with it. With its `label` and its `record`, any
// page can send it and show it.

import * as device from "./device.js";

// Text is stored on leaving its cell, or after this long. Any sooner, and half-typed numbers
// would be printed on the raw record as corrections.
const PAUSE_MS = 10_000;

export class Outbox {
  // `record` is { id, name, cellsUrl, pageUrl, reviewUrl }.
  constructor(record) {
    this.record = record;
    this.prefix = `unsent/${record.id}/`;
  }

  static all() {
    const entries = device.names("unsent/").map(device.read).filter(Boolean);
    const records = new Map(entries.map(({ record }) => [record.id, record]));
    return [...records.values()].map((record) => new Outbox(record));
  }

  get isAtRisk() {
    return device.failsToKeep(this.prefix);
  }

  entries() {
    const entries = device.names(this.prefix).map(device.read).filter(Boolean);
    return entries.sort((a, b) => a.key.localeCompare(b.key, "en", { numeric: true }));
  }

  get(key) {
    return device.read(this.prefix + key);
  }

  // `shown` is the stored text that the user had in front of them.
  type({ key, label, shown }, text) {
    const entry = this.get(key) ?? { key, label, seen: [shown], record: this.record };
    const problem = entry.problem?.status === "conflict" ? entry.problem : null;
    this.put({ ...entry, text: text.toWellFormed?.() ?? text, due: Date.now() + PAUSE_MS, problem });
  }

  finish(key) {
    const entry = this.get(key);
    if (!entry?.due) return false;
    if (entry.seen.length === 1 && entry.seen[0] === entry.text) this.remove(key);
    else this.put({ ...entry, due: 0 });
    return true;
  }

  // Takes back what is being typed. Text that may have reached the server is not taken back.
  undo(key) {
    const entry = this.get(key);
    if (!entry?.due) return;
    if (entry.seen.length === 1) this.remove(key);
    else this.put({ ...entry, text: entry.seen.at(-1), due: 0 });
  }

  // If the reply is lost, the server may hold this text. Finding it there is then no conflict.
  markSent(entry) {
    this.put({ ...entry, due: 0, seen: [...new Set([...entry.seen, entry.text])] });
  }

  settle(sent, outcome) {
    const entry = this.get(sent.key);
    if (!entry) return;
    const isSame = entry.text === sent.text;
    if (outcome.status !== "stored") {
      if (isSame) this.put({ ...entry, problem: outcome });
    } else if (isSame) this.remove(entry.key);
    else this.put({ ...entry, seen: [outcome.text] });
  }

  overrule(key) {
    const entry = this.get(key);
    if (entry?.problem) this.put({ ...entry, seen: [entry.problem.text], due: 0, problem: null });
  }

  // What was refused may be welcome now: the record may have been returned, for one.
  tryAllAgain() {
    for (const entry of this.entries()) {
      if (entry.problem) this.put({ ...entry, problem: null });
    }
  }

  put(entry) {
    device.keep(this.prefix + entry.key, entry);
  }

  remove(key) {
    device.forget(this.prefix + key);
  }
}
