// The view Compare. Toluene's standard prints 860.51, 864.36 and 769.65 kg/m³ at the three states of `FORM`, to 0.05 %.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { assertAgrees, dropMeasurements, pageTest, saved, svg, text, texts } from "./browser.js";

const FORM =
  "Протокол № 14\n№;t, °C;Р, бар;ρ, кг/м³;U, %\n1;26,85;1;860,6;0,02\n2;26,85;50;864,3;0,02\n3;126,85;50;770,4;0,02\nПоверитель;___\n";
const PRINTED = ["860.51", "864.36", "769.65"];
const PROBLEM = '[data-kind="problem"]';
const AT_COMPARE = { address: "toluene/compare" };

/**
 * @param {import("./browser.js").Page} page
 * @param {string[]} printed
 */
async function assertStandardGives(page, printed) {
  const shown = await texts(page, "#series-rho tbody td:nth-child(5)");
  assert.equal(shown.length, printed.length);
  for (const [index, value] of printed.entries()) {
    assertAgrees(shown[index], value);
  }
}

pageTest("a dropped form is read, judged, plotted and saved", { address: "toluene?T=300&p=1" }, async (page) => {
  await dropMeasurements(page, "форма.csv", FORM);
  await assertStandardGives(page, PRINTED);
  assert.deepEqual(await texts(page, ".read-as"), [
    "not used",
    "temperature (input); °C",
    "pressure (input); bar",
    "density (measured); kg/m³",
    "uncertainty of density, k\u00a0=\u00a02; %",
  ]);
  // The last density is 0.097 % high, and the combined uncertainty is 0.054 %.
  assert.deepEqual(await texts(page, "#series-rho tbody td:last-child"), ["yes", "yes", "no"]);
  assert.match(await text(page, ".verdict.failed"), /2 of 3 within the uncertainty/);
  assert.match(await svg(page, "#plot-rho"), /Toluene/);
  await page.fill("#setting-limit", "0.1 %");
  assert.match(await text(page, ".verdict.passed"), /3 of 3 within the limit of ±0.1/);

  const protocol = await saved(page, "#save-protocol");
  assert.equal(protocol.name, "форма-protocol.html");
  for (const part of [
    createHash("sha256").update(FORM).digest("hex"),
    ">860.51",
    "within the limit of permissible error",
  ]) {
    assert.ok(protocol.bytes.toString().includes(part), part);
  }
  // The saved workbook has the form's own columns, so it compares as the form does.
  const workbook = await saved(page, "#save-workbook");
  await dropMeasurements(page, workbook.name, workbook.bytes);
  await assertStandardGives(page, PRINTED);
  assert.deepEqual(await texts(page, "#setting-sheet option"), ["automatic", "Results", "About"]);
  assert.equal(await page.inputValue("#setting-limit"), "");
});

pageTest("a file in UTF-16 with CRLF is read through the dialogue", AT_COMPARE, async (page) => {
  const buffer = Buffer.from(`\ufeff${FORM.replaceAll("\n", "\r\n")}`, "utf16le");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#measurements-button")]);
  await chooser.setFiles({ name: "form.txt", mimeType: "text/plain", buffer });
  await page.locator("#series-rho").waitFor();
  await assertStandardGives(page, PRINTED);
});

pageTest("each kind of workbook is read, with its hidden row left out", AT_COMPARE, async (page) => {
  for (const name of ["form.xlsx", "form.xls", "form.ods"]) {
    await dropMeasurements(page, name, readFileSync(new URL(`../../gssd-cli/tests/data/${name}`, import.meta.url)));
    assert.match(await text(page, ".verdict.passed"), /2 of 2 within the uncertainty.*not counted: 1/);
  }
});

pageTest("cells are pasted from a spreadsheet", AT_COMPARE, async (page) => {
  await page.evaluate(
    (cells) => navigator.clipboard.writeText(cells),
    FORM.replaceAll(";", "\t").replaceAll("\n", "\r\n"),
  );
  await page.keyboard.press("ControlOrMeta+V");
  await page.locator("#series-rho").waitFor();
  await assertStandardGives(page, PRINTED);
});

pageTest("each question is a choice, in Russian too", { ...AT_COMPARE, locale: "ru-RU" }, async (page) => {
  await dropMeasurements(page, "a.csv", "t;Ри, бар;ρ, кг/м³;ρ прибора, кг/м³\n26,85;49;864,3;875,0\n");
  const questions = /** @type {const} */ ([
    [/строчная t может означать и °C, и К/, "В °C"],
    [/давление избыточное, а атмосферное неизвестно/, "Атмосферное давление 101,325 кПа"],
    [/может быть в любом из столбцов/, "Столбец 4 — плотность"],
  ]);
  for (const [index, [question, choice]] of questions.entries()) {
    // All that are left are asked at once.
    const asked = await texts(page, PROBLEM);
    assert.equal(asked.length, questions.length - index);
    assert.match(asked[0] ?? "", question);
    assert.deepEqual(await texts(page, "#series-rho"), []);
    await page.getByRole("button", { name: choice, exact: true }).click();
  }
  await page.fill("#setting-atmosphere", "100,000 кПа");
  await assertStandardGives(page, ["864.36"]);
  assert.match(await text(page, ".verdict.failed"), /Не все результаты согласуются/);
  assert.match(await text(page, ".verdict"), /\(3\) не оценивался/);
  await page.selectOption("#role-3", "measured:rho");
  assert.match(await text(page, ".verdict.failed"), /1 из 2/);
  await page.selectOption("#role-4", "ignored");
  assert.match(await text(page, ".verdict.passed"), /Все результаты согласуются.*\(4\) не оценивался/);
});

pageTest("an assumption is never shown as a pass, until the reading is confirmed", AT_COMPARE, async (page) => {
  const form = "t, °C;p, MPa;Density off the manifold, kg/m3\n26,85;5;864,3\n";
  await dropMeasurements(page, "a.csv", form);
  assert.match(await text(page, ".verdict.provisional"), /provisional/);
  assert.match(await text(page, '[data-kind="assumed"]'), /manifold/);
  assert.deepEqual(await texts(page, "th[data-assumed] .column-number"), ["3"]);
  assert.match((await saved(page, "#save-protocol")).bytes.toString(), /<strong>The result is provisional/);
  await page.click("#confirm");
  assert.match(await text(page, ".verdict.passed"), /All measurements agree/);

  // The saved reading follows the next form's columns by their headers, and refuses one that has another.
  const reading = { name: "r.toml", mimeType: "text/plain", buffer: (await saved(page, "#save-reading")).bytes };
  await dropMeasurements(page, "b.csv", "Density off the manifold, kg/m3;t, °C;p, MPa\n769,7;126,85;5\n");
  await page.setInputFiles("#open-reading", reading);
  await page.locator(".verdict.passed").waitFor();
  await assertStandardGives(page, ["769.65"]);
  await dropMeasurements(page, "c.csv", FORM);
  await page.setInputFiles("#open-reading", reading);
  await page.locator(PROBLEM, { hasText: "doesn't fit the saved reading" }).waitFor();
});

pageTest("a column's role stays on its sheet", AT_COMPARE, async (page) => {
  await dropMeasurements(
    page,
    "two.xlsx",
    readFileSync(new URL("../../gssd-cli/tests/data/lab/two-sheets.xlsx", import.meta.url)),
  );
  await page.getByRole("button", { name: "Sheet Январь" }).click();
  await page.locator("#role-4").selectOption("measured:rho");
  assert.match(await text(page, ".verdict.passed"), /2 of 2/);
  await page.selectOption("#setting-sheet", "Февраль");
  assert.match(await text(page, ".verdict.failed"), /0 of 2/);
});

pageTest("the rule, the repeats and the fields reach the protocol", AT_COMPARE, async (page) => {
  // The deviations are 0.24 and 0.44 kg/m³, and the standard's uncertainty is 0.43.
  await dropMeasurements(page, "a.csv", "T, K;p, MPa;ρ1, kg/m3;ρ2, kg/m3\n300;5;864,6;864,8\n");
  assert.deepEqual((await texts(page, "#repeats-rho tbody td")).slice(2, 5), ["2", "864.7", "0.14"]);
  await page.fill("#setting-limit", "0.8 kg/m3");
  await page.selectOption("#setting-rule", "guard-band");
  assert.match(await text(page, ".verdict.conditional"), /pass — 1, conditional pass — 1/);
  await page.click("#protocol-fields summary");
  await page.fill("#field-serial", "<b>41,2</b>");
  assert.match((await saved(page, "#save-protocol")).bytes.toString(), /&lt;b&gt;41,2.*a guard band/s);
});

pageTest("columns are given their roles and units by hand", AT_COMPARE, async (page) => {
  await dropMeasurements(page, "bare.csv", "0.8643,50,26.85\n0.7697,50,126.85\n");
  assert.match(await text(page, PROBLEM), /header/);
  for (const [column, role, unit] of [
    [1, "measured:rho", "g/cm3"],
    [2, "input:p", "bar"],
    [3, "input:T", "°C"],
  ]) {
    await page.selectOption(`#role-${column}`, String(role));
    await page.selectOption(`#column-unit-${column}`, String(unit));
  }
  await assertStandardGives(page, ["0.86436", "0.76965"]);
});

pageTest("a unit that overrules the header is in the protocol", AT_COMPARE, async (page) => {
  await dropMeasurements(page, "wrong.csv", "T, K;p, MPa;rho, kg/m3\n300;50;864,3\n");
  assert.equal((await texts(page, ".verdict.failed")).length, 1);
  await page.selectOption("#column-unit-2", "bar");
  await assertStandardGives(page, ["864.36"]);
  assert.match(await text(page, '[data-kind="warning"]'), /is read in bar on request/);
  assert.match((await saved(page, "#save-protocol")).bytes.toString(), /is read in bar on request/);
});

pageTest("a row that fails keeps the verdict from passing", AT_COMPARE, async (page) => {
  await dropMeasurements(page, "rows.csv", "T, K;p, MPa;rho, kg/m3\n300;5;864,3\n900;5;100\n");
  assert.match(await text(page, ".verdict.incomplete"), /Rows that could not be compared: 1/);
  assert.match(await text(page, "#row-remarks"), /Line 3 — not compared: T = 900 K is out of range/);
});

pageTest("text from a file stays text", AT_COMPARE, async (page) => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await dropMeasurements(
    page,
    `${markup}.csv`,
    `${markup};T, K;p, MPa;rho, kg/m3\n${markup};300;5;864,3\n;300;5;${markup}\n`,
  );
  assert.equal((await texts(page, "#sheet tbody td")).filter((cell) => cell === markup).length, 3);
  assert.ok((await text(page, "#row-remarks")).includes(markup));
  assert.equal(await page.locator('b, img[src="x"]').count(), 0);
  assert.doesNotMatch((await saved(page, "#save-protocol")).bytes.toString(), /<b>|<img/);
});

pageTest("a file that can't be used gives its cause, and takes the old results away", AT_COMPARE, async (page) => {
  const rows = `T,p,rho\n${"300,5,864.3\n".repeat(50_001)}`;
  for (const [name, content, cause] of /** @type {const} */ ([
    ["empty.csv", "", /empty.csv: it is empty/],
    ["scan.pdf", "%PDF-1.7\n", /it is a PDF document/],
    ["cut.xlsx", "PK\u0003\u0004 and nothing else", /cut.xlsx: .*damaged/],
    ["long.csv", rows, /the limit for a figure or a record is 50000 points/],
  ])) {
    await dropMeasurements(page, "form.csv", FORM);
    await assertStandardGives(page, PRINTED);
    await dropMeasurements(page, name, content);
    assert.match(await text(page, PROBLEM), cause);
    assert.equal(await page.isVisible("#comparison"), false);
  }
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(50_000_001)], "huge.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await page.locator(PROBLEM, { hasText: "huge.csv: the limit for a file is 50 MB" }).waitFor();
});
