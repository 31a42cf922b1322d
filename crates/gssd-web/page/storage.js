// What the browser keeps for the page between visits. It may refuse to keep anything.

/** All files on one computer may share a store, so the page's keys have its name. */
const PREFIX = "gssd.";

/** @param {string} key */
export function recall(key) {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/**
 * Gives whether the browser has kept it.
 * @param {string} key
 * @param {string} value
 */
export function keep(key, value) {
  try {
    localStorage.setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * Calls `listener` when another tab changes `key`.
 * @param {string} key
 * @param {(value: string) => void} listener
 */
export function watch(key, listener) {
  addEventListener("storage", (event) => {
    if (event.key === PREFIX + key && event.newValue !== null) {
      listener(event.newValue);
    }
  });
}
