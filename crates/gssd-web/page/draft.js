// The user's own substance file. It is written to the browser's store at every change, so a reload loses nothing.

import { keep, recall, watch } from "./storage.js";

export const draft = {
  /** It is `null` until the user has typed or chosen a text. */
  text: recall("draft"),
  /** The last text with the user's own typing that another was put in place of. */
  replaced: recall("replaced-draft"),
  /** Whether `text` has anything that only the editor holds. */
  isEdited: recall("draft-is-edited") !== "",
  /** Whether the browser kept the last change. */
  isKept: true,
  /** What the last check called its substance. */
  label: "",
};

/**
 * @param {string} text
 * @param {boolean} isEdited
 */
export function setDraft(text, isEdited) {
  Object.assign(draft, { text, isEdited, label: "" });
  draft.isKept = keep("draft", text) && keep("draft-is-edited", isEdited ? "yes" : "");
}

/**
 * Puts another text in the draft's place. Any typing is set aside, and can be brought back.
 * @param {string} text
 * @param {boolean} isEdited
 */
export function replaceDraft(text, isEdited) {
  if (draft.isEdited && draft.text !== null && draft.text !== text) {
    draft.replaced = draft.text;
    keep("replaced-draft", draft.text);
  }
  setDraft(text, isEdited);
}

/**
 * Follows the typing in another tab, which would otherwise be overwritten by the next key here.
 * @param {() => void} onChange
 */
export function followOtherTabs(onChange) {
  watch("draft", (text) => {
    Object.assign(draft, { text, isEdited: true, replaced: recall("replaced-draft"), label: "" });
    onChange();
  });
}
