// The view Add a substance: the user's own file, checked as it is typed.

import { button, fileButton, list } from "./controls.js";
import { el, redraw } from "./dom.js";
import { draft, replaceDraft, setDraft } from "./draft.js";
import { TextEditor } from "./editor-text.js";
import { Lane } from "./engine.js";
import { readFile } from "./files.js";
import { language, say } from "./language.js";
import { box, notes, verdictBox, warnings } from "./messages.js";
import { OWN_FILE, place } from "./place.js";
import { Saver, saveFile } from "./saving.js";
import { Task } from "./task.js";

/** In milliseconds. The check waits for this long a pause in the typing. */
const TYPING_PAUSE = 400;

const toolbar = el("div", { class: "actions" });
/** Why a file was not opened. */
const refused = el("div", { role: "alert" });
/** Says so if the browser doesn't keep the text. */
const trouble = el("div", { role: "alert" });
const status = el("div", { role: "status" });
const findings = el("div", { id: "findings" });
const task = new Task(true, [status]);
const loader = new Lane(false);
/** The template has a worker of its own, so that a dropped file which is refused doesn't leave the editor empty. */
const templateLoader = new Lane(false);
const saver = new Saver();
const editor = new TextEditor((text) => {
  setDraft(text, true);
  refused.replaceChildren();
  changed(TYPING_PAUSE);
});

/** @type {Catalogue} */
let catalogue;
/** @type {(view: "calculate" | "compare") => void} */
let goTo;
let timer = 0;
/** The name of the substance when its file could last be read. */
let name = "";
/** The built-in substance to start from, or nothing for the template. */
let origin = "";

/**
 * @param {Catalogue} known
 * @param {typeof goTo} navigate
 */
export function editorView(known, navigate) {
  [catalogue, goTo] = [known, navigate];
  editor.field.setAttribute("aria-label", say("The substance file", "Файл вещества"));
  if (draft.text === null) {
    drawToolbar();
    void showTemplate();
  } else {
    showDraft();
  }
  const hint = say(
    "Type the standard's constants, coefficients and control tables as they are printed. The text is kept in this browser; save the file to keep it for good.",
    "Введите константы, коэффициенты и контрольные таблицы так, как они напечатаны в стандарте. Текст хранится в этом браузере; чтобы не потерять его, сохраните файл.",
  );
  return [
    el("section", { class: "card form" }, toolbar, el("p", { class: "hint" }, hint), refused, trouble),
    el(
      "div",
      { class: "workbench" },
      editor.element,
      el("section", { class: "card" }, task.element, status, saver.element, findings),
    ),
  ];
}

/** The template is not yet the user's file, so it is not kept until they type in it. */
async function showTemplate() {
  const reply = await templateLoader.ask("start-file", { from: "" });
  if (reply && "text" in reply && draft.text === null) {
    editor.setText(reply.text);
    changed(0);
  }
}

function showDraft() {
  editor.setText(draft.text ?? "");
  drawToolbar();
  changed(0);
}

function drawToolbar() {
  const origins = [{ value: "", label: say("The template", "Шаблон") }, ...catalogue.substances];
  const label = say("What to start from", "С чего начать");
  const start = async () => load(await loader.ask("start-file", { from: origin }));
  const bringBack = () => {
    replaceDraft(draft.replaced ?? "", true);
    showDraft();
  };
  const from = list({ id: "origin", "aria-label": label }, origins, origin, (value) => {
    origin = value;
  });
  redraw(
    toolbar,
    el("div", { class: "joined" }, from, button("start", say("Start from this", "Взять за основу"), start)),
    fileButton("substance-file", say("Open a file", "Открыть файл"), openSubstanceFile),
    button(
      "save-file",
      say("Save the file", "Сохранить файл"),
      () => saveFile(`${name || "substance"}.toml`, editor.field.value),
      "primary",
    ),
    draft.replaced !== null &&
      draft.replaced !== draft.text &&
      button("bring-back", say("Bring back the text that was replaced", "Вернуть заменённый текст"), bringBack),
  );
}

/** @param {Reply<"start-file"> | null} reply */
function load(reply) {
  redraw(refused, !!reply && "problem" in reply && box("problem", reply.problem));
  if (reply && "text" in reply) {
    name = "";
    replaceDraft(reply.text, false);
    showDraft();
  }
}

/** @param {File} file */
export async function openSubstanceFile(file) {
  const bytes = await readFile(file, catalogue);
  load(bytes instanceof Uint8Array ? await loader.ask("decode-file", { fileName: file.name }, bytes) : bytes);
}

/** @param {number} pause */
function changed(pause) {
  const unkept = say(
    "this browser doesn't keep the text, so a reload would lose it: save the file",
    "браузер не сохраняет текст, и при перезагрузке он пропадёт: сохраните файл",
  );
  redraw(trouble, warnings(draft.isKept ? [] : [unkept]));
  saver.clear();
  task.drop();
  status.setAttribute("aria-busy", "true");
  findings.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = window.setTimeout(check, pause);
}

/** The verdict comes first, since it is quick. The search for suspects follows. */
async function check() {
  const text = editor.field.value;
  for (const isThorough of [false, true]) {
    const reply = await task.run("check", { text, isThorough });
    if (!reply) {
      return;
    }
    findings.setAttribute("aria-busy", "false");
    if ("problem" in reply) {
      const again = () => changed(0);
      redraw(status, box("problem", reply.problem, again));
      // If only the search was stopped, the misses that are on show still hold.
      if (!isThorough) {
        findings.replaceChildren();
        editor.mark([]);
      }
      return;
    }
    show(reply, text);
    if (reply.name === "") {
      return;
    }
  }
}

/**
 * @param {Check} reply
 * @param {string} text
 */
function show(reply, text) {
  name = reply.name || name;
  draft.label = reply.label;
  editor.mark(reply.marks);
  const use = (/** @type {"calculate" | "compare"} */ view) => () => {
    place.substance = OWN_FILE;
    goTo(view);
  };
  const saveRecord = () => saver.save("record", { text });
  const isEnglishOnly = language() === "ru" && reply.marks.some((mark) => mark.kind === "mistake");
  redraw(status, verdictBox(reply.verdict));
  redraw(
    findings,
    el(
      "div",
      { class: "actions" },
      reply.loads && button("use-calculate", say("Calculate with it", "Рассчитать по нему"), use("calculate")),
      reply.loads && button("use-compare", say("Compare with it", "Сравнить с ним"), use("compare")),
      reply.name !== "" &&
        button("save-record", say("Save the verification record", "Сохранить протокол проверки"), saveRecord),
    ),
    notes(isEnglishOnly ? ["Ошибки записи описаны по-английски."] : []),
    markList(reply.marks, "mistake", say("Mistakes", "Ошибки")),
    markList(reply.marks, "suspect", say("Suspects, best first", "Вероятные ошибки, начиная с самой вероятной")),
    markList(reply.marks, "miss", say("The first values that are missed", "Первые из не совпавших значений")),
    reply.lists.map(({ title, items }) => [el("h3", {}, title), notes(items)]),
  );
}

/**
 * @param {Mark[]} marks
 * @param {Mark["kind"]} kind
 * @param {string} title
 */
function markList(marks, kind, title) {
  const item = (/** @type {Mark} */ mark, /** @type {number} */ index) => {
    const line = el("span", { class: "line" }, `${say("line", "строка")} ${mark.line}`);
    const attributes = { type: "button", id: `${kind}-${index + 1}`, click: () => editor.goTo(mark) };
    return el("li", {}, el("button", attributes, line, el("span", {}, mark.text)));
  };
  const items = marks.filter((mark) => mark.kind === kind).map(item);
  return items.length > 0 && [el("h3", {}, title), el("ul", { class: `marks ${kind}` }, items)];
}
