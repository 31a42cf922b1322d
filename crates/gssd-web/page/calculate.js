// The view Calculate: a state, the saturation line or a table, computed as the user types.

import { calculateForm, showOwnUnits } from "./calculate-form.js";
import { gridTable, stateTables } from "./calculate-tables.js";
import { button, segments } from "./controls.js";
import { el, redraw } from "./dom.js";
import { Figure } from "./figure.js";
import { say, withPoints } from "./language.js";
import { box, notes, warnings } from "./messages.js";
import { place, settingsInForce, writeAddress } from "./place.js";
import { copyButton, Saver } from "./saving.js";
import { chosenSubstance } from "./substance.js";
import { Task } from "./task.js";

const form = el("section", { class: "card form" });
const status = el("div", { role: "status" });
const answer = el("div", { id: "answer" });
const drawing = el("div");
const side = el("section", { class: "card" });
const results = el("div", { class: "results" });
// The diagram takes longer than the values, and has a worker of its own so that it never holds them up.
const tasks = {
  state: new Task(false, [answer]),
  table: new Task(true, [answer]),
  diagram: new Task(false, [drawing]),
};
const saver = new Saver();
const diagramNote = el("div");

/** @type {Catalogue} */
let catalogue;
/** @type {Figure} */
let figure;
/**
 * The rows of the state that is on show.
 * @type {StateRow[]}
 */
let shownRows = [];

/** @param {Catalogue} known */
export function calculateView(known) {
  catalogue = known;
  figure = new Figure("diagram");
  const kinds = [
    { value: "ph", label: "p–h" },
    { value: "ts", label: "T–s" },
    { value: "pt", label: "p–T" },
    { value: "trho", label: "T–ρ" },
  ];
  const choose = (/** @type {string} */ kind) => {
    place.diagram = kind;
    changed();
  };
  redraw(drawing, figure.element, diagramNote);
  redraw(
    side,
    segments("diagram", say("Diagram", "Диаграмма"), kinds, place.diagram, choose),
    tasks.diagram.element,
    drawing,
  );
  redraw(
    results,
    el("section", { class: "card" }, tasks.state.element, tasks.table.element, status, answer, saver.element),
    side,
  );
  show([], []);
  drawForm();
  update();
  return [form, results];
}

function drawForm() {
  const reshaped = () => {
    drawForm();
    changed();
  };
  const shownValue = (/** @type {string} */ name) =>
    withPoints(shownRows.find((row) => row.key === name)?.value ?? "").replaceAll("−", "-");
  redraw(form, calculateForm(catalogue, { changed, reshaped, shownValue }));
}

function changed() {
  writeAddress();
  update();
}

/** @param {Offer} offer */
function take(offer) {
  Object.assign(place.settings, offer.settings);
  drawForm();
  changed();
  document.getElementById("input-1")?.focus();
}

/**
 * @param {import("./dom.js").Child} message
 * @param {import("./dom.js").Child} content
 */
function show(message, content) {
  shownRows = [];
  saver.clear();
  redraw(status, message);
  redraw(answer, content);
}

/** Why the inputs can't be sent yet, if they can't. */
function obstacle() {
  if (place.strays.length > 0) {
    const text = say(
      `the address has “${place.strays.join("&")}”, which is not understood here. Correct the address, or change a field`,
      `в адресе есть «${place.strays.join("&")}», и это непонятно. Исправьте адрес или измените любое поле`,
    );
    return box("problem", { text, offers: [] });
  }
  const isBlank = place.mode !== "saturation-table" && place.inputs[place.mode].some(({ text }) => text.trim() === "");
  return isBlank && el("p", { class: "empty" }, say("Fill in the inputs.", "Введите исходные значения."));
}

function update() {
  const { mode, units } = place;
  const isTable = mode.endsWith("table");
  const request = {
    substance: chosenSubstance(),
    mode,
    inputs: place.inputs[mode],
    units,
    settings: settingsInForce(),
  };
  const message = obstacle();
  side.hidden = isTable;
  (isTable ? tasks.state : tasks.table).drop();
  if (message) {
    (isTable ? tasks.table : tasks.state).drop();
    show(message, []);
    showOwnUnits(form);
  } else {
    void compute(isTable, structuredClone(request));
  }
  if (isTable) {
    tasks.diagram.drop();
    figure.show("");
  } else {
    void draw(message ? { ...request, inputs: [] } : request);
  }
}

/**
 * @param {boolean} isTable
 * @param {Calculation} request
 */
async function compute(isTable, request) {
  const reply = await (isTable ? tasks.table.run("table", request) : tasks.state.run("state", request));
  if (!reply) {
    return;
  }
  showOwnUnits(form, reply.hasOwnUnit);
  if ("problem" in reply) {
    show(box("problem", reply.problem, take), []);
    return;
  }
  const save = () => saver.save("table-workbook", request);
  show(warnings([...reply.heading.cautions, ...reply.warnings]), [
    el("h2", {}, reply.heading.title),
    "tables" in reply ? stateTables(reply.tables) : gridTable(reply),
    notes(reply.notes),
    el(
      "div",
      { class: "actions" },
      isTable && button("save-table", say("Save the workbook", "Сохранить книгу Excel"), save),
      copyButton(reply.clipboard),
    ),
  ]);
  shownRows = "tables" in reply ? (reply.tables[0]?.rows ?? []) : [];
}

/** @param {Calculation} request */
async function draw(request) {
  const reply = await tasks.diagram.run("diagram", { ...request, diagram: place.diagram });
  if (reply && "problem" in reply) {
    figure.show("");
    redraw(diagramNote, notes([`${say("No diagram", "Диаграммы нет")}: ${reply.problem.text}.`]));
  } else if (reply) {
    figure.show(reply.svg, reply.name, say("The diagram, with the state marked", "Диаграмма с отмеченным состоянием"));
    const zero = say(
      "The diagram counts h and s from the standard's zero.",
      "На диаграмме h и s отсчитаны как в стандарте.",
    );
    redraw(diagramNote, notes(request.settings.reference ? [zero] : []));
  }
}
