// Starts the page, and draws what all views share: the tabs, the language switch and the foot.
//
// This script only shows things. Every number, rounding and rule comes from the WebAssembly, through `engine.js`.

import { calculateView } from "./calculate.js";
import { compareView, openMeasurements, pasteMeasurements } from "./compare.js";
import { segments } from "./controls.js";
import { el, redraw } from "./dom.js";
import { followOtherTabs } from "./draft.js";
import { editorView, openSubstanceFile } from "./editor.js";
import { Lane, startEngine } from "./engine.js";
import { language, say, setLanguage } from "./language.js";
import { box } from "./messages.js";
import { addressOf, place, readAddress, watchAddress } from "./place.js";

const page = document.getElementById("page") ?? document.body;
const lane = new Lane(false);
/** @type {Catalogue} */
let catalogue;

/** The catalogue is in one language, so it is fetched again after a switch. */
async function fetchCatalogue() {
  const reply = await lane.ask("catalogue", {});
  if (reply && "problem" in reply) {
    throw new Error(reply.problem.text);
  }
  catalogue = reply ?? catalogue;
}

/** @param {typeof place.view} view */
function goTo(view) {
  // The last keys that were typed may not be in the address yet, and Back should return to them.
  history.replaceState(null, "", addressOf(place.view));
  place.view = view;
  place.strays = [];
  history.pushState(null, "", addressOf(view));
  draw();
  document.getElementById(`tab-${view}`)?.focus();
}

function header() {
  /** @type {(view: typeof place.view, label: string) => HTMLElement} */
  const tab = (view, label) => {
    const click = () => view !== place.view && goTo(view);
    return el(
      "button",
      { type: "button", id: `tab-${view}`, "aria-current": view === place.view && "page", click },
      label,
    );
  };
  const languages = [
    { value: "ru", label: "Рус" },
    { value: "en", label: "Eng" },
  ];
  const switchTo = async (/** @type {string} */ code) => {
    setLanguage(code === "ru" ? "ru" : "en");
    await fetchCatalogue();
    draw();
  };
  return el(
    "header",
    {},
    el("h1", {}, "gssd", el("small", {}, say("Fluid properties by GOST", "Свойства веществ по ГСССД"))),
    el(
      "nav",
      {},
      tab("calculate", say("Calculate", "Расчёт")),
      tab("compare", say("Compare", "Сравнение")),
      tab("add", say("Add a substance", "Добавить вещество")),
    ),
    segments("language", "Язык / Language", languages, language(), switchTo),
  );
}

function draw() {
  const views = { calculate: calculateView, compare: compareView, add: editorView };
  const foot = say(
    "An independent implementation: not certified, and not an official publication of the standards. This page works offline and sends nothing.",
    "Независимая реализация: не аттестована и не является официальным изданием стандартов. Страница работает без сети и ничего не отправляет.",
  );
  document.documentElement.lang = language();
  document.title = say("gssd: fluid properties by GOST", "gssd: свойства веществ по ГСССД");
  const view = el("main", {}, views[place.view](catalogue, goTo));
  redraw(page, header(), view, el("footer", {}, `gssd ${catalogue.version}. ${foot}`));
}

/**
 * A substance file goes to the editor, and any other to Compare, whichever view it is dropped on.
 * @param {DragEvent} event
 */
function drop(event) {
  const file = event.dataTransfer?.files[0];
  if (file) {
    event.preventDefault();
    const view = file.name.toLowerCase().endsWith(".toml") ? "add" : "compare";
    if (view !== place.view) {
      goTo(view);
    }
    void (view === "add" ? openSubstanceFile(file) : openMeasurements(file));
  }
}

async function start() {
  await startEngine();
  await fetchCatalogue();
  const arrive = () => {
    readAddress(catalogue);
    draw();
  };
  arrive();
  watchAddress(arrive);
  followOtherTabs(draw);
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", drop);
  document.addEventListener("paste", (event) => place.view === "compare" && pasteMeasurements(event));
}

start().catch((error) => {
  const text = say(
    "this browser can't run the page. Use a current Chrome, Edge or Firefox, with WebAssembly allowed. The cause",
    "браузер не может выполнить страницу. Нужен современный Chrome, Edge или Firefox с разрешённым WebAssembly. Причина",
  );
  redraw(page, el("main", {}, box("problem", { text: `${text}: ${error}`, offers: [] })));
});
