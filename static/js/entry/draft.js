// The record on the page: the server's last state, with the outbox laid over it.

import * as device from "./device.js";
import { rememberedState } from "./offline.js";
import { Outbox } from "./outbox.js";
import { Sender } from "./sender.js";

const PREVIEW_MS = 200;

export const readingKey = (point, run, field) => `points/${point.id}/${run}/${field}`;

export class Draft {
  unsent = new Map();
  message = "";
  #listeners = [];
  #preview = null;

  constructor(record, state) {
    this.state = state;
    this.outbox = new Outbox(record);
    this.sender = new Sender(this.outbox, (reply) => this.#receive(reply));
    this.#catchUp();
    device.onChangeInOtherTab(() => {
      this.#catchUp();
      this.changed();
    });
  }

  onChange(listener) {
    this.#listeners.push(listener);
  }

  changed() {
    this.unsent = new Map(this.outbox.entries().map((entry) => [entry.key, entry]));
    this.#listeners.forEach((listener) => listener());
  }

  stored(key) {
    return this.state.cells[key] ?? "";
  }

  text(key) {
    return this.unsent.get(key)?.text ?? this.stored(key);
  }

  // A cell is { key, label, shown }.
  type(cell, text) {
    this.outbox.type(cell, text);
    clearTimeout(this.#preview);
    this.#preview = setTimeout(() => this.sender.send(), PREVIEW_MS);
    this.changed();
  }

  finish(key) {
    if (this.outbox.finish(key)) this.send();
    else this.changed();
  }

  finishAll() {
    this.outbox.entries().forEach(({ key }) => this.outbox.finish(key));
    this.changed();
    return this.unsent.size ? this.sender.send() : Promise.resolve();
  }

  // Puts finished text into cells, given as [cell, text] pairs.
  enter(pairs) {
    for (const [cell, text] of pairs) {
      this.outbox.type(cell, text);
      this.outbox.finish(cell.key);
    }
    this.send();
  }

  undo(key) {
    this.outbox.undo(key);
    this.send();
  }

  send(requests) {
    clearTimeout(this.#preview); // this request carries the previews too
    this.changed();
    return this.sender.send(requests);
  }

  tell(message) {
    this.message = message;
    this.changed();
  }

  #receive(reply) {
    if (reply) this.state = reply.state;
    if (reply?.message) this.message = reply.message;
    this.changed();
  }

  // Another tab, or this page before it was reopened offline, may have seen a later state.
  #catchUp() {
    const remembered = rememberedState(this.outbox.record.id);
    if (remembered?.version > this.state.version) this.state = remembered;
  }
}
