// Results leaving the page: files to save, and text for the clipboard.

import { el, redraw } from "./dom.js";
import { say } from "./language.js";
import { box } from "./messages.js";
import { Task } from "./task.js";

/** In milliseconds. The browser may still be asking where to put a file for this long. */
const LINK_LIFETIME = 600_000;

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function saveFile(name, content) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), LINK_LIFETIME);
}

/** Makes files and saves them. It has a worker for each kind, so that asking for one file doesn't drop another. */
export class Saver {
  #problem = el("div");
  /** Shows the progress, and why a file wasn't made. */
  element = el("div", {}, this.#problem);
  /** @type {Map<SavingJob, Task>} */
  #tasks = new Map();

  /**
   * @template {SavingJob} Job
   * @param {Job} job
   * @param {Jobs[Job][0]} request
   * @param {Uint8Array} [file]
   */
  async save(job, request, file) {
    const task = this.#tasks.get(job) ?? new Task(true);
    this.#tasks.set(job, task);
    this.element.append(task.element);
    this.clear();
    /** @type {Download | Refusal | null} */
    const reply = await task.run(job, request, file);
    if (reply && "problem" in reply) {
      const again = () => this.save(job, request, file);
      redraw(this.#problem, box("problem", reply.problem, again));
    } else if (reply) {
      saveFile(reply.name, reply.file);
    }
  }

  /** Removes the message about an earlier file. */
  clear() {
    this.#problem.replaceChildren();
  }
}

/**
 * A button that copies `text`, with a place beside it to say how that went.
 * @param {string} text
 */
export function copyButton(text) {
  const outcome = el("span", { class: "outcome", role: "status" });
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      outcome.textContent = say("Copied", "Скопировано");
    } catch {
      outcome.textContent = say(
        "The browser refused. Select the table, and copy it yourself.",
        "Браузер не разрешил копирование. Выделите таблицу и скопируйте её сами.",
      );
    }
  };
  const label = say("Copy for a spreadsheet", "Копировать для Excel");
  return [el("button", { type: "button", id: "copy", click: copy }, label), outcome];
}
