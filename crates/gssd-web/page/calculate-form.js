// The controls of Calculate. They write into `place`.

import { labelled, list, numberField, SettingControls, segments } from "./controls.js";
import { capital, el } from "./dom.js";
import { count, language, say } from "./language.js";
import { inputChoices, isInForce, place, settingsInForce } from "./place.js";
import { conditionFields, substanceField } from "./substance.js";

/**
 * @typedef {object} Listeners
 * @property {() => void} changed A value has changed, and the form itself is still right.
 * @property {() => void} reshaped The form must be drawn again.
 * @property {(name: string) => string} shownValue The value of a property in the last answer, if it has one.
 */

/**
 * @param {Catalogue} catalogue
 * @param {Listeners} listeners
 */
export function calculateForm(catalogue, listeners) {
  const modes = [
    { value: "state", label: say("State", "Состояние") },
    { value: "saturation", label: say("Saturation", "Насыщение") },
    { value: "table", label: say("Table", "Таблица") },
    { value: "saturation-table", label: say("Saturation table", "Таблица насыщения") },
  ];
  const setMode = (/** @type {string} */ mode) => {
    place.mode = /** @type {Mode} */ (mode);
    listeners.reshaped();
  };
  const inputs = place.inputs[place.mode].map((input, index) => inputField(catalogue, input, index, listeners));
  return [
    segments("mode", say("What to calculate", "Что рассчитать"), modes, place.mode, setMode),
    el("div", { class: "inputs" }, substanceField(catalogue, listeners.changed), inputs),
    el("p", { class: "hint", id: "input-hint" }, hint(catalogue)),
    options(catalogue, listeners.changed),
  ];
}

/** @param {Catalogue} catalogue */
function hint(catalogue) {
  const grid = say(
    "A range is from:to:step, as in 300:400:20; a list is 0.1; 5; 50.",
    "Диапазон — от:до:шаг, например 300:400:20; список — 0,1; 5; 50.",
  );
  const most = count(catalogue.limits.states);
  switch (place.mode) {
    case "table":
      return `${grid} ${say(`A table holds up to ${most} states.`, `В таблице — до ${most} состояний.`)}`;
    case "saturation-table":
      return `${grid} ${say("With no values, the whole line is given.", "Без значений выводится вся линия.")}`;
    default:
      return say(
        "A value may have its expanded uncertainty (k = 2): 300 +- 0.02.",
        "Значение можно задать с расширенной неопределённостью (k = 2): 300 +- 0,02.",
      );
  }
}

/**
 * @param {Property} property
 * @param {import("./dom.js").Attributes} attributes
 * @param {() => void} onChange
 */
function unitList(property, attributes, onChange) {
  const units = property.units.filter((unit) => !unit.isGauge);
  const standard = units[0]?.value ?? "";
  return list(attributes, units, place.units[property.name] || standard, (unit) => {
    place.units[property.name] = unit === standard ? "" : unit;
    onChange();
  });
}

/**
 * One input: which property it is, its value and its unit.
 * @param {Catalogue} catalogue
 * @param {Input} input
 * @param {number} index
 * @param {Listeners} listeners
 */
function inputField(catalogue, input, index, { changed, reshaped, shownValue }) {
  const choices = inputChoices(catalogue);
  const property = choices.find(({ name }) => name === input.name);
  if (!property) {
    return false;
  }
  const [id, title] = [`input-${index + 1}`, (/** @type {Property} */ one) => `${capital(one.words)} ${one.symbol}`];
  const chooser = list(
    { id: `${id}-name`, class: "quiet", "aria-label": `${say("Input", "Входная величина")} ${index + 1}` },
    choices.map((choice) => ({ value: choice.name, label: title(choice) })),
    input.name,
    (name) => {
      // The old number means nothing for another property. The answer's own value keeps the state where it is.
      Object.assign(input, { name, text: shownValue(name) });
      reshaped();
    },
  );
  // Where the comma is the decimal mark, it can't part a list too.
  const text = place.mode.endsWith("table") && language() === "ru" ? input.text.replace(/, */g, "; ") : input.text;
  const field = numberField({ id, "aria-label": title(property), "aria-describedby": "input-hint" }, text, (typed) => {
    input.text = typed;
    changed();
  });
  const unit = unitList(
    property,
    { id: `${id}-unit`, "aria-label": `${say("Unit of", "Единица")} ${property.symbol}` },
    changed,
  );
  const ownUnit = el("span", { class: "own-unit" }, say("as typed", "как введено"));
  return el(
    "div",
    { class: "field input" },
    place.mode === "table" ? el("label", { for: id }, title(property)) : chooser,
    el("div", { class: "joined" }, field, unit, ownUnit),
  );
}

/**
 * Hides the list of units beside each field whose text names a unit itself, since that list then doesn't apply to it.
 * @param {HTMLElement} form
 * @param {boolean[]} hasOwnUnit
 */
export function showOwnUnits(form, hasOwnUnit = []) {
  for (const [index, field] of [...form.querySelectorAll(".input")].entries()) {
    field.classList.toggle("has-own-unit", hasOwnUnit[index] === true);
  }
}

/**
 * @param {Catalogue} catalogue
 * @param {() => void} changed
 */
function options(catalogue, changed) {
  const controls = new SettingControls("option", place.settings, changed);
  const results = catalogue.properties.filter(({ name }) =>
    place.inputs[place.mode].every((input) => input.name !== name),
  );
  const unitField = (/** @type {Property} */ property) =>
    labelled(`${capital(property.words)}`, unitList(property, { id: `unit-${property.name}` }, changed));
  return el(
    "details",
    { id: "options", open: Object.keys(settingsInForce()).length > 0 },
    el("summary", {}, say("Options and units", "Параметры и единицы")),
    el(
      "div",
      { class: "fields" },
      conditionFields(catalogue, controls, isInForce("phase")),
      controls.tick("all", say("Give every property", "Показать все свойства")),
      isInForce("isotherms") && controls.tick("isotherms", say("Group by temperature", "Группировать по температуре")),
    ),
    el("h3", {}, say("Units of the results", "Единицы результатов")),
    el("div", { class: "fields narrow" }, results.map(unitField)),
  );
}
