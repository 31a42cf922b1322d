// A plain text field with line numbers, and with bands behind the lines that have a finding.

import { el } from "./dom.js";

/** The kinds of mark, from the one that matters least. A line with several is drawn as the last. */
const KINDS = ["miss", "suspect", "mistake"];

export class TextEditor {
  field = el("textarea", { id: "substance-text", wrap: "off", spellcheck: "false", autocapitalize: "off" });
  #numbers = el("pre", { class: "line-numbers" });
  #bands = el("div");
  /** All that must follow the field as it scrolls. */
  #backdrop = el("div", { class: "backdrop", "aria-hidden": "true" }, this.#bands, this.#numbers);
  element = el("div", { class: "editor" }, this.#backdrop, this.field);
  #lineCount = 0;

  /** @param {(text: string) => void} onInput */
  constructor(onInput) {
    this.field.addEventListener("scroll", () => this.#follow());
    this.field.addEventListener("input", () => {
      this.#renumber();
      onInput(this.field.value);
    });
  }

  /** @param {string} text */
  setText(text) {
    if (this.field.value !== text) {
      this.field.value = text;
      this.field.setSelectionRange(0, 0);
      this.field.scrollTo(0, 0);
      this.mark([]);
    }
    this.#renumber();
    // A field that has been out of the document comes back at its top, with no event to say so.
    requestAnimationFrame(() => this.#follow());
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    const ordered = [...marks].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
    const bands = [...new Map(ordered.map(({ line, kind }) => [line, kind]))].map(([line, kind]) => {
      const band = el("div", { class: `band ${kind}`, "data-line": line });
      band.style.setProperty("--lines-above", String(line - 1));
      return band;
    });
    this.#bands.replaceChildren(...bands);
  }

  /**
   * Selects the place of a finding, and scrolls it to the middle.
   * @param {Mark} mark
   */
  goTo({ line, start, end }) {
    this.field.setSelectionRange(start, start);
    this.field.focus();
    this.field.setSelectionRange(start, end);
    const lineHeight = Number.parseFloat(getComputedStyle(this.field).lineHeight);
    this.field.scrollTop = line * lineHeight - this.field.clientHeight / 2;
  }

  #follow() {
    this.#backdrop.style.transform = `translateY(${-this.field.scrollTop}px)`;
  }

  #renumber() {
    const count = this.field.value.split("\n").length;
    if (count !== this.#lineCount) {
      this.#lineCount = count;
      this.#numbers.textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
      // The lines have moved from under their bands.
      this.mark([]);
    }
  }
}
