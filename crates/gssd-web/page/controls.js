// Labelled fields, lists and buttons.

import { el } from "./dom.js";
import { withOwnMarks, withPoints } from "./language.js";

/** @typedef {import("./dom.js").Attributes} Attributes */

/**
 * A drop-down list. A value that is none of `items`, as an address may give, is added, so that the list shows what is in force.
 * @param {Attributes} attributes
 * @param {(ListItem | { label: string, items: ListItem[] })[]} items
 * @param {string} value
 * @param {(value: string) => void} onChange
 */
export function list(attributes, items, value, onChange) {
  const option = (/** @type {ListItem} */ item) => el("option", { value: item.value }, item.label);
  /** @type {HTMLSelectElement} */
  const select = el(
    "select",
    { ...attributes, change: () => onChange(select.value) },
    items.map((item) =>
      "items" in item ? el("optgroup", { label: item.label }, item.items.map(option)) : option(item),
    ),
  );
  if (![...select.options].some((known) => known.value === value)) {
    select.append(option({ value, label: value }));
  }
  select.value = value;
  return select;
}

/**
 * A field for text that has numbers in it. Both `value` and what `onInput` gets have decimal points.
 * @param {Attributes} attributes
 * @param {string} value
 * @param {(value: string) => void} onInput
 */
export function numberField(attributes, value, onInput) {
  /** @type {HTMLInputElement} */
  const input = el("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    maxlength: 2000,
    ...attributes,
    input: () => onInput(withPoints(input.value)),
  });
  input.value = withOwnMarks(value);
  return input;
}

/**
 * @param {string} label
 * @param {HTMLElement} control It must have an id.
 */
export function labelled(label, control) {
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {() => unknown} onClick
 * @param {string} [kind] A class, such as `primary`.
 */
export function button(id, label, onClick, kind) {
  return el("button", { type: "button", id, class: kind, click: onClick }, label);
}

/**
 * Radio buttons that are drawn as one bar.
 * @param {string} name
 * @param {string} label
 * @param {ListItem[]} items
 * @param {string} value
 * @param {(value: string) => void} onChange
 */
export function segments(name, label, items, value, onChange) {
  const segment = (/** @type {ListItem} */ item) => {
    const attributes = { type: "radio", name, id: `${name}-${item.value}`, checked: item.value === value };
    const radio = el("input", { ...attributes, change: () => onChange(item.value) });
    return el("label", {}, radio, el("span", {}, item.label));
  };
  return el("div", { class: "segments", role: "radiogroup", "aria-label": label }, items.map(segment));
}

/**
 * A button that opens the browser's dialogue for a file.
 * @param {string} id
 * @param {string} label
 * @param {(file: File) => unknown} onFile
 * @param {string} [kind]
 */
export function fileButton(id, label, onFile, kind) {
  const take = () => {
    const file = input.files?.[0];
    // Without this, choosing the same file again after editing it would do nothing.
    input.value = "";
    return file && onFile(file);
  };
  /** @type {HTMLInputElement} */
  const input = el("input", { type: "file", id, hidden: true, change: take });
  return [button(`${id}-button`, label, () => input.click(), kind), input];
}

/** The controls for one set of options. Each writes its option into `settings`, and then calls `onChange`. */
export class SettingControls {
  #prefix;
  #settings;
  #onChange;

  /**
   * @param {string} prefix The start of each control's id.
   * @param {Record<string, string | null | undefined>} settings
   * @param {() => void} onChange
   */
  constructor(prefix, settings, onChange) {
    this.#prefix = prefix;
    this.#settings = settings;
    this.#onChange = onChange;
  }

  /** @param {string} name */
  #setter(name) {
    return (/** @type {string} */ value) => {
      this.#settings[name] = value;
      if (value === "") {
        delete this.#settings[name];
      }
      this.#onChange();
    };
  }

  /** @type {(name: string, label: string, example: string) => HTMLElement} */
  text(name, label, example) {
    const attributes = { id: `${this.#prefix}-${name}`, placeholder: example };
    return labelled(label, numberField(attributes, this.#settings[name] ?? "", this.#setter(name)));
  }

  /** @type {(name: string, label: string, items: ListItem[]) => HTMLElement} */
  list(name, label, items) {
    return labelled(
      label,
      list({ id: `${this.#prefix}-${name}` }, items, this.#settings[name] ?? "", this.#setter(name)),
    );
  }

  /** @type {(name: string, label: string) => HTMLElement} */
  tick(name, label) {
    const change = () => this.#setter(name)(box.checked ? "yes" : "");
    /** @type {HTMLInputElement} */
    const box = el("input", {
      type: "checkbox",
      id: `${this.#prefix}-${name}`,
      checked: !!this.#settings[name],
      change,
    });
    return el("label", { class: "tick" }, box, label);
  }
}
