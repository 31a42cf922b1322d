// A job that the user may have to wait for: its progress bar, and the button that cancels it.

import { el, redraw } from "./dom.js";
import { Lane, refusal } from "./engine.js";
import { say } from "./language.js";

/** In milliseconds. Shorter work is over before a bar could be read. */
const PATIENCE = 300;

export class Task {
  /** It is empty unless the work has proved long. */
  element = el("div", { class: "task", role: "status" });
  #bar = el("progress");
  #lane;
  #outdated;
  #timer = 0;

  /**
   * @param {boolean} interrupts As for a `Lane`.
   * @param {HTMLElement[]} outdated What shows the last result. It is marked as busy until the next one comes.
   */
  constructor(interrupts, outdated = []) {
    this.#outdated = outdated;
    this.#lane = new Lane(interrupts, (share) => {
      this.#bar.value = share;
    });
  }

  /**
   * The reply, or `null` if a later request has taken this one's place.
   * @template {keyof Jobs} Job
   * @param {Job} job
   * @param {Jobs[Job][0]} request
   * @param {Uint8Array} [file]
   */
  async run(job, request, file) {
    this.#markBusy(true);
    this.#bar.removeAttribute("value");
    this.#timer ||= window.setTimeout(() => this.#show(), PATIENCE);
    const reply = await this.#lane.ask(job, request, file);
    if (reply) {
      this.#rest();
    }
    return reply;
  }

  /** Stops work whose result is no longer wanted. */
  drop() {
    this.#lane.stop(null);
    this.#rest();
  }

  #show() {
    const label = say("Working…", "Идёт расчёт…");
    const again = { label: say("Start again", "Повторить"), settings: {} };
    const cancel = () => this.#lane.stop(refusal(say("the work was cancelled", "расчёт отменён"), [again]));
    this.#bar.setAttribute("aria-label", label);
    redraw(this.element, label, this.#bar, el("button", { type: "button", click: cancel }, say("Cancel", "Отменить")));
  }

  #rest() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#markBusy(false);
    this.element.replaceChildren();
  }

  /** @param {boolean} isBusy */
  #markBusy(isBusy) {
    for (const element of this.#outdated) {
      element.setAttribute("aria-busy", String(isBusy));
    }
  }
}
