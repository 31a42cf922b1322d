// A diagram or a plot. It is shown as an image, in which a browser runs no script and fetches nothing.

import { button } from "./controls.js";
import { el } from "./dom.js";
import { say } from "./language.js";
import { saveFile } from "./saving.js";

export class Figure {
  #image = el("img");
  #frame = el("div", { class: "frame" }, this.#image);
  #svg = "";
  #name = "";
  element;

  /** @param {string} id */
  constructor(id) {
    // At a phone's width the labels are small, so the figure can be shown at its full size and scrolled.
    const enlarge = button(`${id}-enlarge`, say("Full size", "Крупнее"), () => {
      enlarge.setAttribute("aria-pressed", String(this.#frame.classList.toggle("enlarged")));
    });
    enlarge.setAttribute("aria-pressed", "false");
    const save = button(`${id}-save`, say("Save as SVG", "Сохранить SVG"), () => saveFile(this.#name, this.#svg));
    this.element = el(
      "figure",
      { id, hidden: true },
      this.#frame,
      el("div", { class: "actions small" }, enlarge, save),
    );
  }

  /**
   * @param {string} svg With none, the figure is hidden.
   * @param {string} name The name that it is saved under.
   * @param {string} description
   */
  show(svg, name = "", description = "") {
    [this.#svg, this.#name] = [svg, name];
    this.element.hidden = svg === "";
    if (svg !== "") {
      this.#image.alt = description;
      this.#image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    }
    return this;
  }
}
