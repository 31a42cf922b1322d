// The page's language, and the decimal mark that goes with it.

import { keep, recall } from "./storage.js";

/** The user's own choice, or else the first of the browser's languages that the page has. */
function preferred() {
  const codes = [recall("language") ?? "", ...navigator.languages].map((tag) => tag.toLowerCase().split("-")[0]);
  return codes.find((code) => code === "en" || code === "ru") ?? "en";
}

/** @type {Language} */
let current = preferred();

export function language() {
  return current;
}

/** @param {Language} chosen */
export function setLanguage(chosen) {
  current = chosen;
  keep("language", chosen);
}

/** @type {(english: string, russian: string) => string} */
export function say(english, russian) {
  return current === "ru" ? russian : english;
}

/** @param {number} number */
export function count(number) {
  return number.toLocaleString(current);
}

/**
 * What was typed, as the page keeps it: with decimal points, so that an address means the same in both languages.
 * In Russian, a comma between digits is always the decimal mark.
 * @param {string} typed
 */
export function withPoints(typed) {
  return current === "ru" ? typed.replace(/(\d),(?=\d)/g, "$1.") : typed;
}

/**
 * The inverse of `withPoints`, to fill a field with.
 * @param {string} kept
 */
export function withOwnMarks(kept) {
  return current === "ru" ? kept.replace(/(\d)\.(?=\d)/g, "$1,") : kept;
}
