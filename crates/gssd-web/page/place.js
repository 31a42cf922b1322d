// Where the user is: the view, the substance and the calculation. The address holds it, as in `#benzene?T=333&p=7`.
//
// In full, an address is `#SUBSTANCE/VIEW?T=20&T.unit=°C&phase=liquid`, where a single state has no `/VIEW`.

/** What stands for the user's own file in place of a substance's name, which can't have an `@`. */
export const OWN_FILE = "@file";

/** In milliseconds. Browsers ignore or refuse changes of the address that come much faster. */
const ADDRESS_PAUSE = 350;
const TEXT_SETTINGS = ["phase", "reference", "atmosphere"];
const TICK_SETTINGS = ["extrapolate", "all", "isotherms"];
const DIAGRAMS = ["ph", "ts", "pt", "trho"];

/** @type {(name: string, text: string) => Input} */
const input = (name, text) => ({ name, text });

/** @returns {Record<Mode, Input[]>} */
function firstInputs() {
  return {
    state: [input("T", "300"), input("p", "0.1")],
    saturation: [input("p", "0.101325")],
    table: [input("T", "300:400:20"), input("p", "0.1; 5")],
    "saturation-table": [input("T", "")],
  };
}

export const place = {
  /** @type {"calculate" | "compare" | "add"} */
  view: "calculate",
  /** @type {Mode} */
  mode: "state",
  substance: "",
  inputs: firstInputs(),
  /** @type {Record<string, string>} */
  units: {},
  /** @type {Settings} */
  settings: {},
  diagram: "ph",
  /**
   * The parts of the address that were not understood. Nothing is computed while there are any.
   * @type {string[]}
   */
  strays: [],
};

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    // A hand-typed address may have a bare per cent sign, as in `p=5+-1%`.
    return text;
  }
}

/** @param {string} text */
function encode(text) {
  return encodeURIComponent(text).replace(/%(2B|2C|2F|3A|3B|40)/g, (sign) => decodeURIComponent(sign));
}

/**
 * Sets `place` from the address.
 * @param {Catalogue} catalogue
 */
export function readAddress(catalogue) {
  const [, path = "", query = ""] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const [, substance = "", view = ""] = /^([^/]*)\/?(.*)$/s.exec(path) ?? [];
  place.substance = decode(substance) || (catalogue.substances[0]?.value ?? "");
  place.strays = [];
  if (view === "compare" || view === "add") {
    place.view = view;
    return;
  }
  const mode = /** @type {Mode[]} */ (Object.keys(place.inputs)).find((known) => known === (view || "state"));
  Object.assign(place, { view: "calculate", mode: mode ?? "state", units: {}, settings: {}, diagram: "ph" });
  place.strays = mode ? [] : [decode(view)];
  readQuery(query, catalogue);
}

/**
 * @param {string} query
 * @param {Catalogue} catalogue
 */
function readQuery(query, catalogue) {
  const usual = firstInputs()[place.mode];
  const names = inputChoices(catalogue).map((property) => property.name);
  /** @type {Input[]} */
  const given = [];
  const seen = new Set();
  for (const part of query.split("&").filter((text) => text !== "")) {
    const [, key = "", value = ""] = (/^([^=]*)=(.*)$/s.exec(part) ?? []).map(decode);
    const ofUnit = catalogue.properties.find((property) => key === `${property.name}.unit`);
    if (seen.has(key)) {
      place.strays.push(decode(part));
    } else if (names.includes(key) && given.length < usual.length) {
      given.push(input(key, value));
    } else if (ofUnit) {
      place.units[ofUnit.name] = value;
    } else if (isInForce(key) && (TEXT_SETTINGS.includes(key) || (TICK_SETTINGS.includes(key) && value === "yes"))) {
      place.settings[key] = value;
    } else if (key === "diagram" && DIAGRAMS.includes(value)) {
      place.diagram = value;
    } else {
      place.strays.push(decode(part));
    }
    seen.add(key);
  }
  // An input that the address lacks stays blank: a made-up value would give an answer that nobody asked for.
  const lacking = usual.filter(({ name }) => !seen.has(name)).map(({ name }) => input(name, ""));
  const inputs = query === "" ? usual : [...given, ...lacking].slice(0, usual.length);
  place.inputs[place.mode] = place.mode === "table" && inputs[0]?.name === "p" ? inputs.reverse() : inputs;
}

/**
 * The properties that can be inputs in the present mode.
 * @param {Catalogue} catalogue
 */
export function inputChoices(catalogue) {
  return catalogue.properties.filter(({ name, isInput }) =>
    place.mode === "state" ? isInput : ["T", "p"].includes(name),
  );
}

/**
 * Whether the present mode has the option called `name`.
 * @param {string} name
 */
export function isInForce(name) {
  return name === "phase" ? !place.mode.startsWith("saturation") : name !== "isotherms" || place.mode === "table";
}

export function settingsInForce() {
  return Object.fromEntries(Object.entries(place.settings).filter(([name, value]) => value && isInForce(name)));
}

/** @param {typeof place.view} view */
export function addressOf(view) {
  if (view !== "calculate") {
    return `#${encode(place.substance)}/${view}`;
  }
  const units = Object.entries(place.units).filter(([, unit]) => unit !== "");
  const parts = [
    ...place.inputs[place.mode].map(({ name, text }) => `${name}=${encode(text)}`),
    ...units.map(([name, unit]) => `${name}.unit=${encode(unit)}`),
    ...Object.entries(settingsInForce()).map(([name, value]) => `${name}=${encode(value)}`),
    ...(place.diagram === "ph" ? [] : [`diagram=${place.diagram}`]),
  ];
  return `#${encode(place.substance)}${place.mode === "state" ? "" : `/${place.mode}`}?${parts.join("&")}`;
}

/** The timer of the pause after the address was last written, and whether `place` has changed since. */
const pause = { timer: 0, hasChange: false };

/** Puts `place` into the address: at once, or if that was just done, after a pause. */
export function writeAddress() {
  place.strays = [];
  pause.hasChange = pause.timer !== 0;
  if (!pause.hasChange) {
    history.replaceState(null, "", addressOf(place.view));
    pause.timer = window.setTimeout(() => {
      pause.timer = 0;
      if (pause.hasChange) {
        writeAddress();
      }
    }, ADDRESS_PAUSE);
  }
}

/**
 * Calls `listener` when the user goes to another address.
 * @param {() => void} listener
 */
export function watchAddress(listener) {
  addEventListener("hashchange", () => {
    pause.hasChange = false;
    listener();
  });
}
