// The tables of Calculate's answers.

import { capital, el, symbol } from "./dom.js";
import { say } from "./language.js";
import { cutShort, scroller } from "./messages.js";

/** @param {StateRow} row */
function stateRow(row) {
  return el(
    "tr",
    { "data-key": row.key, class: row.isInput && "given" },
    el("th", { scope: "row", class: "words" }, row.key === "dp_dt" ? row.words : capital(row.words)),
    el("td", { class: "symbol" }, row.symbol && symbol(row.symbol)),
    el("td", { class: "value" }, row.value),
    el("td", { class: "uncertainty" }, row.uncertainty && `± ${row.uncertainty}`),
    el("td", { class: "unit" }, row.unit),
    el("td", { class: "percent" }, row.percent && `${row.percent} %`),
    el("td", { class: "basis" }, row.basis),
  );
}

/**
 * @param {StateTable} table
 * @param {number} index
 */
function budgetTable({ title, budget }, index) {
  const label = `${say("Uncertainty budget", "Бюджет неопределённости")}: ${title.toLowerCase()}`;
  const headings = ["", say("standard", "стандарт"), ...budget.inputs.map(symbol)];
  const rows = budget.rows.map((row) => {
    const parts = row.parts.map((part) => el("td", {}, part));
    return el("tr", {}, el("th", { scope: "row" }, symbol(row.symbol)), parts);
  });
  const head = el(
    "tr",
    {},
    headings.map((heading) => el("th", { scope: "col" }, heading)),
  );
  const table = el("table", { class: "grid budget" }, el("thead", {}, head), el("tbody", {}, rows));
  return rows.length > 0 && [el("h3", {}, label), scroller(`budget-${index}`, label, table)];
}

/**
 * The values of one state or of both saturated phases, then any budgets.
 * @param {StateTable[]} tables
 */
export function stateTables(tables) {
  const block = (/** @type {StateTable} */ { title, rows }) =>
    el(
      "tbody",
      {},
      el("tr", {}, el("th", { colspan: 7, scope: "rowgroup", class: "phase" }, title)),
      rows.map(stateRow),
    );
  return [el("table", { class: "values" }, tables.map(block)), tables.map(budgetTable)];
}

/** @param {TableReply} reply */
export function gridTable({ columns, rows, rowCount }) {
  const kinds = columns.map((column) => (column.isUncertainty ? "faint" : !column.isNumeric && "text"));
  const head = columns.map((column, index) => el("th", { scope: "col", class: kinds[index] }, column.header));
  const body = rows.map((row) =>
    el(
      "tr",
      {},
      row.map((cell, index) => el("td", { class: kinds[index] }, cell)),
    ),
  );
  const table = el("table", { class: "grid" }, el("thead", {}, el("tr", {}, head)), el("tbody", {}, body));
  return [
    scroller("grid", say("Table", "Таблица"), table),
    cutShort(
      rows.length,
      rowCount,
      say("What is copied or saved has every row.", "Копируются и сохраняются все строки."),
    ),
  ];
}
