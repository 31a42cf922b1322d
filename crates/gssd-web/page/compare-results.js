// The results of a comparison: each property's table, statistics and plot, and the rows that have remarks.

import { el } from "./dom.js";
import { Figure } from "./figure.js";
import { say } from "./language.js";
import { cutShort, notes, scroller } from "./messages.js";

function whereTheRestIs() {
  return say(
    "The verdict, the workbook and the protocol cover them all.",
    "В заключении, книге и протоколе учтены все.",
  );
}

/** @param {Grid} grid */
function gridTable({ headings, rows }) {
  const titles = headings.map(({ title, parts }) =>
    el("th", parts.length > 0 ? { colspan: parts.length, class: "group" } : { rowspan: 2, scope: "col" }, title),
  );
  const parts = headings.flatMap((heading) => heading.parts).map((part) => el("th", { scope: "col" }, part));
  const body = rows.map((row) =>
    el(
      "tr",
      {},
      row.map(({ text, kind }) => el("td", { class: kind }, text)),
    ),
  );
  return el(
    "table",
    { class: "grid" },
    el("thead", {}, el("tr", {}, titles), el("tr", {}, parts)),
    el("tbody", {}, body),
  );
}

/** @param {Series} series */
function seriesSection(series) {
  const { key, name, table, repeats, svg, whyNoPlot } = series;
  const missesFirst = say("The rows that miss come first.", "Строки с несоответствием идут первыми.");
  const ofRepeats = say("Repeated readings", "Повторные показания");
  const description = `${name}: ${say("deviations from the standard", "отклонения от стандарта")}`;
  return el(
    "section",
    { class: "series", "data-key": key },
    el("h3", {}, name),
    el("p", {}, series.statistics),
    scroller(`series-${key}`, name, gridTable(table)),
    cutShort(table.rows.length, table.rowCount, `${missesFirst} ${whereTheRestIs()}`),
    !!repeats && [el("h4", {}, ofRepeats), scroller(`repeats-${key}`, ofRepeats, gridTable(repeats))],
    new Figure(`plot-${key}`).show(svg, `${key}-deviations.svg`, description).element,
    notes(whyNoPlot ? [whyNoPlot] : []),
  );
}

/** @param {Comparison} comparison */
export function comparisonDetails({ series, remarks, remarkCount, conditions, method }) {
  const items = remarks.map((remark) => el("li", {}, remark));
  return [
    remarks.length > 0 && [
      el("h3", {}, say("Rows with remarks", "Строки с замечаниями")),
      el("ul", { id: "row-remarks" }, items),
      cutShort(remarks.length, remarkCount, whereTheRestIs()),
    ],
    series.map(seriesSection),
    notes([...conditions, method]),
  ];
}
