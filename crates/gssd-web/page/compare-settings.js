// The options of Compare. Each answer to a question lands in one of these, or above a column, where it can be undone.

import { labelled, numberField, SettingControls } from "./controls.js";
import { el } from "./dom.js";
import { say } from "./language.js";
import { conditionFields } from "./substance.js";

/**
 * A field for a list of the reading's. Semicolons part the items, since a comma may be a decimal mark.
 * @param {Reading} reading
 * @param {"constants" | "inputs" | "units"} name
 * @param {[string, string]} words Its label and an example.
 * @param {() => void} onChange
 */
function listField(reading, name, [label, example], onChange) {
  const take = (/** @type {string} */ text) => {
    reading[name] = text.split(";").flatMap((item) => item.trim() || []);
    onChange();
  };
  return labelled(
    label,
    numberField({ id: `setting-${name}`, placeholder: example }, reading[name]?.join("; ") ?? "", take),
  );
}

/**
 * The protocol's fields. Their text is kept just as it is typed.
 * @param {Catalogue} catalogue
 * @param {Reading} reading
 * @param {() => void} onChange
 */
function protocolFields({ fields }, reading, onChange) {
  const field = (/** @type {ListItem} */ { value: name, label }) => {
    const take = () => {
      reading.fields = { ...reading.fields, [name]: input.value };
      onChange();
    };
    /** @type {HTMLInputElement} */
    const input = el("input", { type: "text", id: `field-${name}`, maxlength: 2000, input: take });
    input.value = reading.fields?.[name] ?? "";
    return labelled(label, input);
  };
  return el(
    "details",
    { id: "protocol-fields", open: Object.values(reading.fields ?? {}).some(Boolean) },
    el("summary", {}, say("The protocol's fields", "Поля протокола")),
    el("div", { class: "fields" }, fields.map(field)),
  );
}

/**
 * Forgets what was said of one table's columns, which would be wrong of another's. A whole reading follows the headers.
 * @param {Reading} reading
 */
export function leaveTable(reading) {
  if (!reading.format) {
    Object.assign(reading, { column: [], inputs: [], units: [], confirmed: [], saturation: false });
  }
}

/**
 * @param {Catalogue} catalogue
 * @param {FileChoices} choices
 * @param {string[]} sheets The names of the workbook's sheets.
 * @param {() => void} onChange
 */
export function settingsForm(catalogue, { reading, settings }, sheets, onChange) {
  const controls = new SettingControls("setting", settings, onChange);
  const texts = /** @type {Record<string, string | null>} */ (reading);
  const ofFile = new SettingControls("setting", texts, onChange);
  const ofTable = new SettingControls("setting", texts, () => {
    leaveTable(reading);
    onChange();
  });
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
    sheets.length > 1 && ofTable.list("sheet", say("Sheet", "Лист"), sheetItems),
    listField(
      reading,
      "constants",
      [
        say("The same in every row", "Постоянно во всех строках"),
        `${example} ${say("p=101.325 kPa", "p=101,325 кПа")}`,
      ],
      onChange,
    ),
    controls.text(
      "limit",
      say("Limit of permissible error", "Предел допускаемой погрешности"),
      `${example} ${say("0.1 % or 0.5 kg/m3", "0,1 % или 0,5 кг/м3")}`,
    ),
    controls.list("rule", say("Decision rule", "Правило принятия решения"), [
      { value: "", label: say("simple acceptance", "простая приёмка") },
      { value: "guard-band", label: say("guard band", "защитная полоса") },
    ]),
    controls.tick("absolute", say("Absolute deviations", "Абсолютные отклонения")),
  ];
  const further = [
    ofTable.text("rows", say("Lines to read, with the header", "Читать строки, с заголовком"), `${example} 5:20`),
    ofFile.list(
      "decimal",
      say("Decimal mark", "Десятичный знак"),
      orAutomatic(["comma", comma], ["point", say("point", "точка")]),
    ),
    sheets.length === 0 && ofTable.list("separator", say("Separator", "Разделитель"), separators),
    sheets.length === 0 && ofFile.list("encoding", say("Encoding", "Кодировка"), encodings),
    ofFile.text(
      "coverage",
      say("Coverage factor k", "Коэффициент охвата k"),
      say("2, unless the file says", "2, если не указан в файле"),
    ),
    listField(reading, "inputs", [say("Inputs", "Входные величины"), `${example} T; p`], onChange),
    listField(
      reading,
      "units",
      [say("Units that the file lacks", "Единицы, которых нет в файле"), `${example} T=C`],
      onChange,
    ),
    conditionFields(catalogue, controls, true, ofFile),
  ];
  const { rows, decimal, separator, encoding, coverage, atmosphere, inputs, units } = reading;
  const { phase, reference, extrapolate } = settings;
  const isUsed = [
    rows,
    decimal,
    separator,
    encoding,
    coverage,
    atmosphere,
    inputs?.[0],
    units?.[0],
    phase,
    reference,
    extrapolate,
  ].some(Boolean);
  return [
    el("div", { class: "fields" }, usual),
    el(
      "details",
      { id: "further-settings", open: isUsed },
      el("summary", {}, say("Further options", "Другие параметры")),
      el("div", { class: "fields" }, further),
    ),
    protocolFields(catalogue, reading, onChange),
  ];
}
