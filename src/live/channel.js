// The way to the engine: one request at a time, and a new engine when a newer text cannot wait.

import { keep, kept } from "../export/html/memory.js";
import { find } from "../export/html/screen.js";

/**
 * @typedef {{kind: string} & Record<string, unknown>} Request
 * @typedef {object} Reply
 * @property {{fields: Record<string, string>, tabs: string, courses: string}} [form]
 * @property {import("../export/html/screen.js").View} [view]
 * @property {{verdict: string, contents: string}} [surround]
 * @property {object} [work]
 * @property {string} [file]
 */

/** So long, a newer text waits for an older one. After that a new engine is the quicker way. */
const PATIENCE_MS = 250;

/** @param {string} id */
function embedded(id) {
  return find(`#${id}`, HTMLScriptElement).text;
}

async function unpackEngine() {
  const text = atob(JSON.parse(embedded("engine")));
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export class Channel {
  #script = URL.createObjectURL(new Blob([JSON.parse(embedded("worker"))], { type: "text/javascript" }));
  #bytes = unpackEngine();
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Request[]} */
  #queue = [];
  /** @type {Request | "start" | undefined} What the engine is busy with. */
  #current;
  #timer = 0;
  #listener;

  /** @param {(reply: Reply | null, isOutdated: boolean) => void} listener It gets `null` at a breakdown. */
  constructor(listener) {
    this.#listener = listener;
  }

  get isBusy() {
    return this.#current !== undefined;
  }

  /** @param {Request} request */
  send(request) {
    this.#queue.push(request);
    this.#next();
  }

  /**
   * Drops all that has been asked before.
   * @param {Request} request One that a new engine can answer.
   */
  replace(request) {
    this.#queue = [];
    if (typeof this.#current === "object") {
      this.#timer ||= setTimeout(() => this.#stop(), PATIENCE_MS);
    }
    this.send({ ...request, isFresh: true });
  }

  #next() {
    if (this.#current || this.#queue.length === 0) {
      return;
    }
    if (this.#worker) {
      this.#current = this.#queue.shift();
      this.#worker.postMessage(JSON.stringify(this.#current));
    } else {
      this.#start().catch(() => this.#receive(null));
    }
  }

  async #start() {
    this.#current = "start";
    this.#worker = new Worker(this.#script);
    this.#worker.onmessage = ({ data }) => this.#receive(JSON.parse(data));
    this.#worker.onerror = () => this.#receive(null);
    this.#worker.postMessage({ bytes: await this.#bytes, given: embedded("given-1"), work: kept("work") ?? "{}" });
  }

  #stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#current = undefined;
    this.#timer = 0;
    this.#next();
  }

  /** @param {Reply | null} reply */
  #receive(reply) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    // An engine that cannot start would not start for the next request either.
    const isOutdated = this.#queue.some((it) => it.isFresh) && (reply !== null || this.#current !== "start");
    this.#current = undefined;
    if (reply?.work) {
      keep("work", JSON.stringify(reply.work));
    }
    if (!reply) {
      this.#queue = isOutdated ? this.#queue : [];
      this.#stop();
    }
    this.#next();
    this.#listener(reply, isOutdated);
  }
}
