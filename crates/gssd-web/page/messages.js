// Problems, warnings, notes and verdicts, as every view shows them.

import { capital, el } from "./dom.js";
import { count, say } from "./language.js";

/** A list of more choices than this is long enough to need small buttons. */
const FEW_OFFERS = 6;

/**
 * A sentence in a box, with a button for each choice that answers it.
 * @param {"problem" | "assumed" | "warning" | "note"} kind
 * @param {Remark} remark
 * @param {(offer: Offer) => void} take
 */
export function box(kind, { text, offers }, take = () => {}) {
  // The button that starts cancelled work again changes nothing, and so is no choice.
  const isQuestion =
    kind === "problem" && offers.some(({ settings, reading }) => reading || Object.keys(settings).length > 0);
  const titles = {
    problem: isQuestion ? say("Your choice is needed", "Нужен ваш выбор") : say("No result", "Нет результата"),
    assumed: say("Assumed", "Допущение"),
    warning: say("Warning", "Внимание"),
    note: say("Note", "Примечание"),
  };
  const choice = (/** @type {Offer} */ offer) =>
    el("button", { type: "button", click: () => take(offer) }, offer.label);
  return el(
    "div",
    { class: `box ${isQuestion ? "question" : kind}`, "data-kind": kind },
    el("p", {}, el("strong", {}, titles[kind]), `: ${text}`),
    offers.length > 0 &&
      el("div", { class: offers.length > FEW_OFFERS ? "offers many" : "offers" }, offers.map(choice)),
  );
}

/** @param {string[]} sentences */
export function warnings(sentences) {
  return sentences.map((text) => box("warning", { text, offers: [] }));
}

/** @param {string[]} sentences */
export function notes(sentences) {
  const items = sentences.map((sentence) => el("li", {}, sentence));
  return items.length > 0 && el("ul", { class: "notes" }, items);
}

/** @param {Verdict} verdict */
export function verdictBox({ kind, sentence, details }) {
  const items = details.map((detail) => el("li", {}, capital(detail)));
  return el("div", { class: `box verdict ${kind}` }, el("strong", {}, sentence), el("ul", {}, items));
}

/**
 * Says so if only the first `shown` of `all` are on the page.
 * @param {number} shown
 * @param {number} all
 * @param {string} whereTheRestIs
 */
export function cutShort(shown, all, whereTheRestIs) {
  const text = say(
    `The first ${count(shown)} of ${count(all)} are shown.`,
    `Показаны первые ${count(shown)} из ${count(all)}.`,
  );
  return shown < all && el("p", { class: "cut-short" }, `${text} ${whereTheRestIs}`);
}

/**
 * A frame in which a wide table scrolls, also from the keyboard.
 * @param {string} id
 * @param {string} label
 * @param {HTMLElement} content
 */
export function scroller(id, label, content) {
  return el("div", { id, class: "scroller", tabindex: 0, role: "region", "aria-label": label }, content);
}
