// Carries an outbox to the server, one request at a time. With nothing to send it is silent,
// so that an open page does not keep its sign-in alive.

import { session } from "./device.js";
import { rememberState } from "./offline.js";

const BATCH = 200;
const TIME_OUT_MS = 20_000;
const RETRY_MS = [1000, 2000, 4000, 8000, 15_000];
const MOST_SERVER_FAILURES = 20;
const KEEPALIVE_CHARACTERS = 20_000; // browsers refuse to finish larger requests for a closed tab

let token = session.token;

class Trouble extends Error {
  constructor(link, detail = "") {
    super(link);
    Object.assign(this, { link, detail });
  }
}

export class Sender {
  link = "online"; // or "offline", "signedOut", "failed"
  detail = "";
  #running = null;
  #again = false;
  #failures = 0;
  #timer = null;
  #requests = {};

  // `onNews` gets the server's reply, or nothing if there was none.
  constructor(outbox, onNews) {
    Object.assign(this, { outbox, onNews });
  }

  // Resolves when all that is due has been tried. `requests` go once, with the next exchange.
  send(requests = {}) {
    Object.assign(this.#requests, requests);
    this.#again = true;
    this.#running ??= this.#run();
    return this.#running;
  }

  async #run() {
    await null; // so that the cells of one paste go together
    try {
      while (this.#again) {
        this.#again = false;
        await this.#exchange();
      }
    } finally {
      this.#running = null;
      this.#planNext();
    }
  }

  async #exchange() {
    const entries = this.outbox.entries();
    const due = entries.filter((entry) => !entry.problem && entry.due <= Date.now());
    const edits = due.slice(0, BATCH);
    const previews = entries.filter((entry) => !due.includes(entry)).slice(0, BATCH);
    const body = {
      user: Number(session.user),
      edits: edits.map(({ key, text, seen }) => ({ key, text, seen })),
      previews: Object.fromEntries(previews.map(({ key, text }) => [key, text])),
      ...this.#requests,
    };
    this.#requests = {};
    edits.forEach((entry) => this.outbox.markSent(entry));
    let reply;
    try {
      reply = await post(this.outbox.record.cellsUrl, JSON.stringify(body));
    } catch (error) {
      this.#failures += 1;
      this.link = error.link ?? "offline";
      this.detail = error.detail ?? "";
      this.onNews();
      return;
    }
    this.#failures = 0;
    this.link = "online";
    this.detail = "";
    // First the state, so that no other tab sees a cell in neither the state nor the outbox.
    rememberState(this.outbox.record.id, reply.state);
    edits.forEach((entry, index) => this.outbox.settle(entry, reply.outcomes[index]));
    this.#again ||= due.length > BATCH;
    this.onNews(reply);
  }

  #planNext() {
    clearTimeout(this.#timer);
    const waiting = this.outbox.entries().filter((entry) => !entry.problem);
    const hasGivenUp = this.link === "failed" && this.#failures > MOST_SERVER_FAILURES;
    if (!waiting.length || this.link === "signedOut" || hasGivenUp) return;
    const retry = RETRY_MS[Math.min(this.#failures, RETRY_MS.length) - 1] ?? 0;
    const untilDue = Math.min(...waiting.map((entry) => entry.due)) - Date.now();
    this.#timer = setTimeout(() => this.send(), Math.max(retry, untilDue));
  }
}

async function post(url, body) {
  const attempt = () =>
    request(url, {
      method: "POST",
      body,
      headers: { "Content-Type": "application/json", "X-CSRFToken": token },
      keepalive: body.length < KEEPALIVE_CHARACTERS,
    });
  let response = await attempt();
  if (response.status === 403) {
    ({ token } = await content(await request(session.tokenUrl)));
    response = await attempt();
  }
  return content(response);
}

function request(url, options = {}) {
  return fetch(url, { redirect: "manual", signal: AbortSignal.timeout?.(TIME_OUT_MS), ...options });
}

async function content(response) {
  if (response.type === "opaqueredirect") throw new Trouble("signedOut");
  const json = await response.json().catch(() => null);
  if (response.ok && json) return json;
  // A full disk or a busy database passes, so it is tried for as long as a lost network is.
  if (response.status === 503) throw new Trouble("offline", json?.message);
  throw new Trouble(response.status === 401 ? "signedOut" : "failed", json?.message);
}
