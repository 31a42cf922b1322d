// The top of the user's sheet, with a list for each column's role and one for its unit.

import { list } from "./controls.js";
import { el } from "./dom.js";
import { say } from "./language.js";
import { scroller } from "./messages.js";

/**
 * What the user has said of one column, as its last entry in the reading.
 * @param {Reading} reading
 * @param {Sheet} sheet
 * @param {number} number
 */
function entriesOf({ column = [] }, { names }, number) {
  const name = names[number - 1];
  const isOnly = names.indexOf(name ?? "") === names.lastIndexOf(name ?? "");
  return column.filter((entry) =>
    typeof entry.header === "string"
      ? entry.header === name && (isOnly || entry.number === number)
      : entry.number === number,
  );
}

/**
 * Replaces what the user has said of one column. Only a measurement can have several columns.
 * @param {Reading} reading
 * @param {Sheet} sheet
 * @param {number} number
 * @param {ColumnChoice} choice
 */
function choose(reading, sheet, number, choice) {
  const own = entriesOf(reading, sheet, number);
  const isRival = (/** @type {ColumnChoice} */ entry) =>
    choice.role === "input" && entry.role === choice.role && entry.property === choice.property;
  const others = (reading.column ?? []).filter((entry) => !own.includes(entry) && !isRival(entry));
  const entry = { ...choice, number, header: sheet.names[number - 1] };
  // A reading that the user changes is no longer the whole one that they confirmed.
  Object.assign(reading, {
    column: choice.role || choice.unit ? [...others, entry] : others,
    format: null,
    purpose: null,
  });
}

/**
 * The label of the choice that is left to the program.
 * @param {string | undefined} found What the program chose.
 */
function automatic(found) {
  return found ? `${found} (${say("auto", "авто")})` : say("automatic", "автоматически");
}

/**
 * The roles that a column can be given. The first leaves it to the program, and says what that chose.
 * @param {Catalogue} catalogue
 * @param {string} found
 */
function roleItems({ properties }, found) {
  /** @type {(role: string, label: string, among: Property[], form: (symbol: string) => string) => { label: string, items: ListItem[] }} */
  const group = (role, label, among, form) => ({
    label,
    items: among.map(({ name, symbol, words }) => ({ value: `${role}:${name}`, label: `${form(symbol)}: ${words}` })),
  });
  const inputs = properties.filter((property) => property.isInput);
  const uncertain = properties.filter((property) => property.name !== "q");
  return [
    { value: "", label: found },
    { value: "ignored", label: say("not used", "не использовать") },
    group("input", say("An input", "Входная величина"), inputs, (symbol) => `${say("input", "вход")} ${symbol}`),
    group(
      "measured",
      say("A measurement", "Результат измерения"),
      properties,
      (symbol) => `${say("measured", "измерено")} ${symbol}`,
    ),
    group("uncertainty", say("An uncertainty", "Неопределённость"), uncertain, (symbol) => `U(${symbol})`),
  ];
}

/**
 * The head of one column: its role, its unit, and the program's own account of how it read the column.
 * @param {Catalogue} catalogue
 * @param {Reading} given
 * @param {Sheet} sheet
 * @param {number} number
 * @param {ColumnAccount[]} readings
 * @param {() => void} onChange
 */
function columnHead(catalogue, given, sheet, number, readings, onChange) {
  const [reading] = readings;
  const said = entriesOf(given, sheet, number).at(-1) ?? {};
  // The roles that have no item in the list are shown as the program's own.
  const isListed = ["input", "measured", "uncertainty", "ignored"].includes(said.role ?? "");
  const chosen = isListed ? [said.role, said.property].filter(Boolean).join(":") : "";
  // While a question is open there is no account, and a unit that was chosen must still be there to take back.
  const [role, name] = [said.role ?? reading?.role, said.property ?? reading?.property];
  const property = catalogue.properties.find((known) => known.name === name && role !== "atmosphere");
  const symbol = reading?.role === "uncertainty" ? `U(${property?.symbol})` : property?.symbol;
  const found = automatic(property && reading?.property && !chosen ? symbol : undefined);
  const ofColumn = `${say("of column", "столбца")} ${number}`;
  const roles = list(
    { id: `role-${number}`, "aria-label": `${say("Role", "Роль")} ${ofColumn}` },
    roleItems(catalogue, found),
    chosen,
    (value) => {
      const [own, of] = value.split(":");
      choose(given, sheet, number, { role: own || null, property: of });
      onChange();
    },
  );
  const attributes = { id: `column-unit-${number}`, "aria-label": `${say("Unit", "Единица")} ${ofColumn}` };
  const setUnit = (/** @type {string} */ value) => {
    choose(given, sheet, number, { ...said, property: name, unit: value || null });
    onChange();
  };
  const units =
    property &&
    list(
      attributes,
      unitItems(property, role === "uncertainty", said.unit ? undefined : reading),
      said.unit ?? "",
      setUnit,
    );
  return el(
    "th",
    { scope: "col", "data-role": reading?.role, "data-assumed": reading?.isAssumed },
    el("span", { class: "column-number" }, String(number)),
    roles,
    units,
    readings.map(({ description }) => el("p", { class: "read-as" }, description)),
  );
}

/**
 * @param {Property} property
 * @param {boolean} isUncertainty
 * @param {ColumnAccount | undefined} reading How the column was read, if the user has chosen no unit for it.
 */
function unitItems(property, isUncertainty, reading) {
  const own = property.units.filter((unit) => unit.value !== "" && !(isUncertainty && unit.isGauge));
  const units = isUncertainty ? [{ value: "%", label: "%" }, ...own] : own;
  const found = units.find((unit) => unit.value === reading?.unit)?.label;
  return [{ value: "", label: automatic(found) }, ...units];
}

/**
 * @param {Catalogue} catalogue
 * @param {Sheet} sheet
 * @param {ColumnAccount[]} columns There are none while a question is open.
 * @param {Reading} given
 * @param {() => void} onChange
 */
export function sheetTable(catalogue, sheet, columns, given, onChange) {
  const { rows } = sheet;
  const width = Math.max(0, ...rows.map((row) => row.cells.length));
  const readings = Array.from({ length: width }, (_, index) => columns.filter(({ number }) => number === index + 1));
  const heads = readings.map((own, index) => columnHead(catalogue, given, sheet, index + 1, own, onChange));
  const body = rows.map(({ line, isHeader, cells }) =>
    el(
      "tr",
      { class: isHeader && "header" },
      el("th", { scope: "row" }, String(line)),
      readings.map((own, index) =>
        el("td", { "data-role": own[0]?.role, "data-assumed": own[0]?.isAssumed }, cells[index]),
      ),
    ),
  );
  const head = el("thead", {}, el("tr", {}, el("td"), heads));
  const label = say("The first rows of the sheet", "Первые строки листа");
  return width > 0 && scroller("sheet", label, el("table", { class: "sheet" }, head, el("tbody", {}, body)));
}
