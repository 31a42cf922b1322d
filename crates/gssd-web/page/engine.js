// Runs the WebAssembly in workers, so that the page never waits for it and any job can be stopped.

import { language, say } from "./language.js";

/** @type {{ module: WebAssembly.Module, script: string }} */
let program;

/** Unpacks and compiles the module that is in the page. No `Lane` works until this is done. */
export async function startEngine() {
  const embedded = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";
  const binary = atob(embedded("module"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index += 1) {
    bytes[index] = binary.charCodeAt(index);
  }
  const script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
  const unpacked = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  program = { module: await WebAssembly.compile(await new Response(unpacked).arrayBuffer()), script };
}

/**
 * A reply that the page makes up itself.
 * @param {string} text
 * @param {Offer[]} offers
 * @returns {Refusal}
 */
export function refusal(text, offers = []) {
  return { problem: { text, offers } };
}

/** @typedef {{ message: { request: string, file: Uint8Array }, settle: (reply: any) => void }} Errand */

/** One worker, which does one job at a time. Only the last request counts: an earlier one that is unanswered gets `null`. */
export class Lane {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Errand | undefined} */
  #running;
  /** @type {Errand | undefined} */
  #waiting;
  #interrupts;
  #onProgress;

  /**
   * @param {boolean} interrupts Whether a new request stops the running one. That suits long jobs. For short ones it is
   *   quicker to wait, since a new worker must load the user's substance file again.
   * @param {(share: number) => void} onProgress
   */
  constructor(interrupts, onProgress = () => {}) {
    this.#interrupts = interrupts;
    this.#onProgress = onProgress;
  }

  /**
   * @template {keyof Jobs} Job
   * @param {Job} job
   * @param {Jobs[Job][0]} request
   * @param {Uint8Array} file
   * @returns {Promise<Reply<Job> | null>}
   */
  ask(job, request, file = new Uint8Array()) {
    this.#running?.settle(null);
    this.#waiting?.settle(null);
    if (this.#running && this.#interrupts) {
      this.#dismiss();
    }
    // Half of a surrogate pair can't be UTF-8. This replaces it, as saving the text to a file does.
    const whole = (/** @type {string} */ _key, /** @type {unknown} */ value) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
    const message = { request: JSON.stringify({ ...request, job, language: language() }, whole), file };
    return new Promise((settle) => {
      this.#waiting = { message, settle };
      this.#next();
    });
  }

  /**
   * Stops all work, and gives whoever waits for it `reply`.
   * @param {Refusal | null} reply
   */
  stop(reply) {
    this.#waiting?.settle(reply);
    this.#waiting = undefined;
    if (this.#running) {
      this.#running.settle(reply);
      this.#dismiss();
    }
  }

  #dismiss() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#running = undefined;
  }

  #next() {
    if (!this.#running && this.#waiting) {
      [this.#running, this.#waiting] = [this.#waiting, undefined];
      this.#worker ??= this.#hire();
      this.#worker.postMessage(this.#running.message);
    }
  }

  #hire() {
    const worker = new Worker(program.script);
    // A worker that has been dismissed may still have messages on their way.
    const hear = (/** @type {WorkerMessage} */ message) => worker === this.#worker && this.#hear(message);
    worker.addEventListener("message", (event) => hear(event.data));
    worker.addEventListener("error", (event) => hear({ kind: "crash", cause: event.message ?? "no worker" }));
    worker.postMessage(program.module);
    return worker;
  }

  /** @param {WorkerMessage} message */
  #hear(message) {
    if (message.kind === "progress") {
      this.#onProgress(message.share);
      return;
    }
    if (message.kind === "reply") {
      this.#running?.settle({ ...JSON.parse(message.json), file: message.file });
      this.#running = undefined;
    } else {
      // After a trap the module's memory can't be trusted, so the next request gets a new worker.
      const text = say(
        "the calculation broke off, and has no result. If it was reading a file, that may be damaged or too large: " +
          "open it in a spreadsheet, and save it again or save a part of it. The page itself still works. The cause",
        "расчёт прервался, результата нет. Если читался файл, он может быть повреждён или слишком велик: откройте " +
          "его в табличном редакторе и сохраните заново, целиком или частью. Сама страница работает. Причина",
      );
      this.#running?.settle(refusal(`${text}: ${message.cause}`));
      this.#dismiss();
    }
    this.#next();
  }
}
