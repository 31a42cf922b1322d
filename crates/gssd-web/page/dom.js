// Making elements. A string always becomes a text node or an attribute's value, and never markup.

/** @typedef {Node | string | false | undefined | Children} Child */
/** @typedef {Child[]} Children */
/** @typedef {Record<string, string | number | boolean | undefined | (() => unknown)>} Attributes */

/**
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function nodes(child) {
  return Array.isArray(child) ? child.flatMap(nodes) : child ? [child] : [];
}

/**
 * An element. A function among its attributes listens to the event of that name; `false` leaves an attribute out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Children} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Replaces what `container` holds. Elements whose ids come back keep the focus, their scroll, and being open.
 * @param {Element} container
 * @param {Children} children
 */
export function redraw(container, ...children) {
  const focused = container.contains(document.activeElement) ? document.activeElement?.id : undefined;
  const kept = [...container.querySelectorAll("details[id], .scroller[id]")].map((element) => ({
    id: element.id,
    isOpen: element.hasAttribute("open"),
    left: element.scrollLeft,
  }));
  container.replaceChildren(...nodes(children));
  for (const { id, isOpen, left } of kept) {
    const element = document.getElementById(id);
    if (element instanceof HTMLDetailsElement) {
      element.open ||= isOpen;
    } else if (element && left > 0) {
      element.scrollLeft = left;
    }
  }
  if (focused) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

/**
 * A symbol such as `c_p`, with what follows the `_` as its subscript.
 * @param {string} text
 */
export function symbol(text) {
  const [letter, subscript] = text.split("_");
  return el("var", {}, letter, subscript && el("sub", {}, subscript));
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
