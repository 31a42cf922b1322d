// The top of the user's sheet, with a list for each column's role and one for its unit.

import { list } from "./controls.js";
import { el } from "./dom.js";
import { say } from "./language.js";
import { scroller } from "./messages.js";

/**
 * Gives `column` a role, or with an empty one, leaves that to the program. No two columns have the same part to play.
 * @param {FileChoices} choices
 * @param {string} column
 * @param {string} role
 */
export function setRole({ roles, columnUnits }, column, role) {
  for (const [other, own] of Object.entries(roles)) {
    if (other === column || (own === role && role !== "ignore")) {
      delete roles[other];
      delete columnUnits[other];
    }
  }
  delete columnUnits[column];
  if (role !== "") {
    roles[column] = role;
  }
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
    { value: "ignore", label: say("not used", "не использовать") },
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
 * @param {FileChoices} choices
 * @param {number} number
 * @param {ColumnReading[]} readings
 * @param {() => void} onChange
 */
function columnHead(catalogue, choices, number, readings, onChange) {
  const [column, [reading]] = [String(number), readings];
  const chosen = choices.roles[column] ?? "";
  const chosenUnit = choices.columnUnits[column] ?? "";
  // While a question is open there is no reading, and a unit that was chosen must still be there to take back.
  const [role, name] = chosen ? chosen.split(":") : [reading?.role, reading?.property || chosenUnit.split("=")[0]];
  const property = catalogue.properties.find((known) => known.name === name && role !== "atmosphere");
  const symbol = reading?.role === "uncertainty" ? `U(${property?.symbol})` : property?.symbol;
  const found = automatic(property && reading?.property && !chosen ? symbol : undefined);
  const ofColumn = `${say("of column", "столбца")} ${number}`;
  const roles = list(
    { id: `role-${number}`, "aria-label": `${say("Role", "Роль")} ${ofColumn}` },
    roleItems(catalogue, found),
    chosen,
    (value) => {
      setRole(choices, column, value);
      onChange();
    },
  );
  const attributes = { id: `column-unit-${number}`, "aria-label": `${say("Unit", "Единица")} ${ofColumn}` };
  const setUnit = (/** @type {string} */ value) => {
    choices.columnUnits[column] = value;
    if (value === "") {
      delete choices.columnUnits[column];
    }
    onChange();
  };
  const units =
    property &&
    list(
      attributes,
      unitItems(property, role === "uncertainty", chosenUnit ? undefined : reading),
      chosenUnit,
      setUnit,
    );
  return el(
    "th",
    { scope: "col", "data-role": reading?.role },
    el("span", { class: "column-number" }, column),
    roles,
    units,
    readings.map(({ description }) => el("p", { class: "read-as" }, description)),
  );
}

/**
 * @param {Property} property
 * @param {boolean} isUncertainty
 * @param {ColumnReading | undefined} reading How the column was read, if the user has chosen no unit for it.
 */
function unitItems(property, isUncertainty, reading) {
  const own = property.units.filter((unit) => unit.value !== "" && !(isUncertainty && unit.isGauge));
  const units = isUncertainty ? [{ value: "%", label: "%" }, ...own] : own;
  const found = units.find((unit) => unit.value === reading?.unit)?.label;
  return [
    { value: "", label: automatic(found) },
    ...units.map(({ value, label }) => ({ value: `${property.name}=${value}`, label })),
  ];
}

/**
 * @param {Catalogue} catalogue
 * @param {Sheet} sheet
 * @param {ColumnReading[]} columns There are none while a question is open.
 * @param {FileChoices} choices
 * @param {() => void} onChange
 */
export function sheetTable(catalogue, { rows }, columns, choices, onChange) {
  const width = Math.max(0, ...rows.map((row) => row.cells.length));
  const readings = Array.from({ length: width }, (_, index) => columns.filter(({ number }) => number === index + 1));
  const heads = readings.map((own, index) => columnHead(catalogue, choices, index + 1, own, onChange));
  const body = rows.map(({ line, isHeader, cells }) =>
    el(
      "tr",
      { class: isHeader && "header" },
      el("th", { scope: "row" }, String(line)),
      readings.map((own, index) => el("td", { "data-role": own[0]?.role }, cells[index])),
    ),
  );
  const head = el("thead", {}, el("tr", {}, el("td"), heads));
  const label = say("The first rows of the sheet", "Первые строки листа");
  return width > 0 && scroller("sheet", label, el("table", { class: "sheet" }, head, el("tbody", {}, body)));
}
