// The options of Compare. Each answer to a question lands in one of these, or above a column, where it can be undone.

import { SettingControls } from "./controls.js";
import { el } from "./dom.js";
import { say } from "./language.js";
import { conditionFields } from "./substance.js";

/** The options that are in sight even while the further ones are folded away. */
const USUAL = ["sheet", "constant", "limit", "absolute"];

/**
 * @param {Catalogue} catalogue
 * @param {Settings} settings
 * @param {string[]} sheets The names of the workbook's sheets.
 * @param {() => void} onChange
 */
export function settingsForm(catalogue, settings, sheets, onChange) {
  const controls = new SettingControls("setting", settings, onChange);
  /** @type {(...items: ([string] | [string, string])[]) => ListItem[]} */
  const orAutomatic = (...items) => [
    { value: "", label: say("automatic", "автоматически") },
    ...items.map(([value, label = value]) => ({ value, label })),
  ];
  const [comma, example] = [say("comma", "запятая"), say("such as", "например")];
  const sheetItems = [...orAutomatic(), ...sheets.map((name) => ({ value: name, label: name }))];
  const separators = orAutomatic(
    ["semicolon", say("semicolon", "точка с запятой")],
    ["comma", comma],
    ["tab", say("tab", "табуляция")],
    ["space", say("space", "пробел")],
    ["|"],
  );
  const encodings = orAutomatic(["utf-8"], ["windows-1251"], ["windows-1252"], ["cp866"], ["koi8-r"]);
  const usual = [
    sheets.length > 1 && controls.list("sheet", say("Sheet", "Лист"), sheetItems),
    controls.text(
      "constant",
      say("The same in every row", "Постоянно во всех строках"),
      `${example} ${say("p=101.325 kPa", "p=101,325 кПа")}`,
    ),
    controls.text(
      "limit",
      say("Limit of permissible error", "Предел допускаемой погрешности"),
      `${example} ${say("0.1 % or 0.5 kg/m3", "0,1 % или 0,5 кг/м3")}`,
    ),
    controls.tick("absolute", say("Absolute deviations", "Абсолютные отклонения")),
  ];
  const further = [
    controls.text("rows", say("Lines to read, with the header", "Читать строки, с заголовком"), `${example} 5:20`),
    controls.list(
      "decimal",
      say("Decimal mark", "Десятичный знак"),
      orAutomatic(["comma", comma], ["point", say("point", "точка")]),
    ),
    sheets.length === 0 && controls.list("separator", say("Separator", "Разделитель"), separators),
    sheets.length === 0 && controls.list("encoding", say("Encoding", "Кодировка"), encodings),
    controls.text(
      "coverage",
      say("Coverage factor k", "Коэффициент охвата k"),
      say("2, unless the file says", "2, если не указан в файле"),
    ),
    !!settings.inputs && controls.list("inputs", say("Inputs", "Входные величины"), orAutomatic()),
    !!settings["input-units"] &&
      controls.list("input-units", say("Units that the file lacks", "Единицы, которых нет в файле"), orAutomatic()),
    conditionFields(catalogue, controls, true),
  ];
  const isUsed = Object.entries(settings).some(([name, value]) => value && !USUAL.includes(name));
  return [
    el("div", { class: "fields" }, usual),
    el(
      "details",
      { id: "further-settings", open: isUsed },
      el("summary", {}, say("Further options", "Другие параметры")),
      el("div", { class: "fields" }, further),
    ),
  ];
}
