// The view Compare: a laboratory's file, how it is read, and its measurements against the standard.

import { comparisonDetails } from "./compare-results.js";
import { leaveTable, settingsForm } from "./compare-settings.js";
import { sheetTable } from "./compare-sheet.js";
import { button, fileButton } from "./controls.js";
import { el, redraw } from "./dom.js";
import { readFile } from "./files.js";
import { count, say } from "./language.js";
import { box, notes, verdictBox, warnings } from "./messages.js";
import { Saver } from "./saving.js";
import { chosenSubstance, substanceField } from "./substance.js";
import { Task } from "./task.js";

const source = el("section", { class: "card form" });
const status = el("div", { role: "status" });
const sheet = el("div");
const settings = el("div");
const account = el("div");
const results = el("section", { class: "card", id: "comparison" });
const task = new Task(true, [status, account, results]);
const title = el("h2");
const reading = el("section", { class: "card", id: "reading" }, title, task.element, status, sheet, account, settings);
const [saver, readingSaver] = [new Saver(), new Saver()];

/** @type {Catalogue} */
let catalogue;
/** @type {{ name: string, bytes: Uint8Array } | undefined} */
let file;
/** What is in the field for pasted cells. It is empty while a file is open. */
let pasted = "";
let choices = noChoices();
/**
 * The names of the sheets that the options were last drawn with.
 * @type {string[]}
 */
let sheetNames = [];

/** @returns {FileChoices} */
function noChoices() {
  return { reading: {}, settings: {} };
}

/** @param {Catalogue} known */
export function compareView(known) {
  catalogue = known;
  drawSource();
  drawSettings();
  void update();
  return [source, reading, results];
}

function drawSource() {
  const [megabytes, rows] = [catalogue.limits.fileBytes / 1e6, count(catalogue.limits.rows)];
  /** @type {HTMLTextAreaElement} */
  const cells = el("textarea", {
    id: "pasted",
    rows: 2,
    wrap: "off",
    spellcheck: "false",
    "aria-label": say("Cells pasted from a spreadsheet", "Ячейки, вставленные из таблицы"),
    placeholder: say("…or paste cells here", "…или вставьте сюда ячейки"),
    input: () => useText(cells.value, pasted !== ""),
  });
  cells.value = pasted;
  const hint = say(
    `Drop a file anywhere on the page: xlsx, xls, ods or CSV, up to ${megabytes} MB and ${rows} rows. It stays on this computer.`,
    `Перетащите на страницу файл xlsx, xls, ods или CSV, до ${megabytes} МБ и ${rows} строк. Он остаётся на этом компьютере.`,
  );
  const open = fileButton("measurements", say("Open a file", "Открыть файл"), openMeasurements, "primary");
  redraw(
    source,
    el("div", { class: "inputs source" }, substanceField(catalogue, update), el("div", { class: "drop" }, open, cells)),
    el("p", { class: "hint" }, hint),
  );
}

function drawSettings() {
  redraw(settings, file && [settingsForm(catalogue, choices, sheetNames, update), readingButtons()]);
}

/** @returns {ComparisonRequest} */
function currentRequest() {
  return structuredClone({ ...choices, substance: chosenSubstance(), fileName: file?.name ?? "" });
}

/**
 * Saves a file of what the controls say now, even if the page has yet to show its result.
 * @param {"protocol" | "compare-workbook" | "save-reading"} job
 * @param {Saver} by
 */
function save(job, by = saver) {
  return () => by.save(job, currentRequest(), file?.bytes);
}

function readingButtons() {
  return [
    el(
      "div",
      { class: "actions" },
      button("save-reading", say("Save the reading", "Сохранить разметку"), save("save-reading", readingSaver)),
      fileButton("open-reading", say("Use a saved reading", "Применить сохранённую разметку"), openReading),
    ),
    readingSaver.element,
  ];
}

/** @param {File} chosen */
async function openReading(chosen) {
  const bytes = await readFile(chosen, catalogue);
  const reply = bytes instanceof Uint8Array ? await task.run("open-reading", { fileName: chosen.name }, bytes) : bytes;
  if (reply && "problem" in reply) {
    status.prepend(box("problem", reply.problem));
  } else if (reply) {
    // What has been typed for this protocol, and the sheet in sight, outrank those of the form that it was saved from.
    const { fields, sheet: name } = choices.reading;
    const typed = Object.entries(fields ?? {}).filter(([, text]) => text);
    choices.reading = {
      ...reply.reading,
      fields: { ...reply.reading.fields, ...Object.fromEntries(typed) },
      sheet: name ?? reply.reading.sheet,
    };
    drawSettings();
    void update();
  }
}

/**
 * Takes another file. What was said about the last one would silently apply to it, so that is forgotten.
 * @param {typeof file} next
 */
function begin(next) {
  [file, choices, sheetNames] = [next, noChoices(), []];
  for (const part of [status, sheet, account, results, settings]) {
    part.replaceChildren();
  }
  drawSettings();
  void update();
}

/** @param {File} chosen */
export async function openMeasurements(chosen) {
  const bytes = await readFile(chosen, catalogue);
  pasted = "";
  drawSource();
  if (bytes instanceof Uint8Array) {
    begin({ name: chosen.name, bytes });
  } else {
    begin(undefined);
    [reading.hidden, title.textContent] = [false, chosen.name];
    redraw(status, box("problem", bytes.problem));
  }
}

/**
 * @param {string} text
 * @param {boolean} isEdit Whether it is the same table as before, so that the user's choices still apply.
 */
function useText(text, isEdit) {
  pasted = text;
  const next =
    text.trim() === "" ? undefined : { name: say("pasted", "вставка"), bytes: new TextEncoder().encode(text) };
  if (isEdit && file && next) {
    file = next;
    void update();
  } else {
    begin(next);
  }
}

/**
 * Takes cells that were pasted anywhere but into a field of one line.
 * @param {ClipboardEvent} event
 */
export function pasteMeasurements(event) {
  const { target, clipboardData } = event;
  const text = clipboardData?.getData("text/plain") ?? "";
  // A single value that is pasted among the cells is an edit of them.
  const isEdit =
    target instanceof HTMLInputElement || (target instanceof HTMLTextAreaElement && !text.trim().includes("\n"));
  if (text.trim() !== "" && !isEdit) {
    event.preventDefault();
    useText(text, false);
    drawSource();
  }
}

/** @param {Offer} offer */
function take(offer) {
  Object.assign(choices.settings, offer.settings);
  if (offer.reading) {
    const isAnotherTable = ["sheet", "rows"].some(
      (key) => (Reflect.get(choices.reading, key) ?? null) !== Reflect.get(offer.reading ?? {}, key),
    );
    choices.reading = { ...offer.reading, fields: choices.reading.fields };
    if (isAnotherTable) {
      leaveTable(choices.reading);
    }
  }
  drawSettings();
  // The button that was pressed is about to go.
  title.tabIndex = -1;
  title.focus({ preventScroll: true });
  void update();
}

async function update() {
  [reading.hidden, results.hidden] = [!file, !file || !results.hasChildNodes()];
  if (!file) {
    task.drop();
    return;
  }
  const { name, bytes } = file;
  const request = currentRequest();
  title.textContent = pasted ? say("The pasted cells", "Вставленные ячейки") : name;
  const top = await task.run("sheet", request, bytes);
  const reply = !top || "problem" in top ? top : await task.run("compare", request, bytes);
  if (!top || !reply) {
    return;
  }
  const comparison = "problem" in reply ? undefined : reply;
  if (!("problem" in top) && top.sheets.length !== sheetNames.length) {
    sheetNames = top.sheets;
    drawSettings();
  }
  redraw(sheet, !("problem" in top) && sheetTable(catalogue, top, comparison?.columns ?? [], choices.reading, update));
  redraw(
    status,
    "problem" in reply
      ? [reply.problem, ...(reply.further ?? [])].map((one) => box("problem", one, take))
      : doubts(reply),
  );
  redraw(account, comparison && [notes(comparison.account), comparison.notes.map((note) => box("note", note, take))]);
  saver.clear();
  results.hidden = !comparison;
  redraw(results, comparison && outcome(comparison));
}

/**
 * The assumptions, with one button that confirms them all, and the warnings.
 * @param {Comparison} comparison
 */
function doubts({ assumed, reading: whole, warnings: all }) {
  const confirm = () => take({ label: "", settings: {}, reading: whole });
  return [
    assumed.map((one) => box("assumed", one, take)),
    assumed.length > 0 &&
      el(
        "div",
        { class: "actions" },
        button("confirm", say("Confirm the reading", "Подтвердить разметку"), confirm, "primary"),
      ),
    all.map((one) => box("warning", one, take)),
  ];
}

/** @param {Comparison} comparison */
function outcome(comparison) {
  return [
    el("h2", {}, comparison.heading.title),
    warnings(comparison.heading.cautions),
    verdictBox(comparison.verdict),
    el(
      "div",
      { class: "actions" },
      button("save-protocol", say("Save the protocol", "Сохранить протокол"), save("protocol"), "primary"),
      button("save-workbook", say("Save the workbook", "Сохранить книгу Excel"), save("compare-workbook")),
    ),
    saver.element,
    comparisonDetails(comparison),
  ];
}
