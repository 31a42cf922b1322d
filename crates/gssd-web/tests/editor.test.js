// The view Add a substance. Toluene's own file stands for one that a user has typed.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { drop, dropMeasurements, pageTest, saved, text, texts } from "./browser.js";

const TOLUENE = readFileSync(new URL("../../../coefficients/toluene.toml", import.meta.url), "utf8").replaceAll(
  "\r\n",
  "\n",
);
const OWN = TOLUENE.replace('name = "toluene"', 'name = "my-toluene"');
const EDITOR = "#substance-text";
const AT_EDITOR = { address: "toluene/add" };

/** @param {string} part */
function lineOf(part) {
  return String(OWN.split("\n").findIndex((line) => line.includes(part)) + 1);
}

/** @param {import("./browser.js").Page} page */
function selection(page) {
  const read = (/** @type {HTMLTextAreaElement} */ field) =>
    field.value.slice(field.selectionStart, field.selectionEnd);
  return page.locator(EDITOR).evaluate(read);
}

pageTest("it starts from the template, and a built-in file passes", AT_EDITOR, async (page) => {
  assert.match(await text(page, ".verdict.failed"), /can't be read yet/);
  assert.match(await page.inputValue(EDITOR), /^name = "my-substance"$/m);
  await page.selectOption("#origin", "toluene");
  await page.click("#start");
  assert.match(await text(page, ".verdict.passed"), /228 of 229 control values match, 1 recorded erratum, 0 missed/);
  assert.equal(await page.inputValue(EDITOR), TOLUENE);
});

pageTest("a mistake is marked at its line", AT_EDITOR, async (page) => {
  await text(page, ".verdict");
  await page.fill(EDITOR, OWN.replace("0.86712", "0.867l2"));
  assert.match(await text(page, "#mistake-1"), new RegExp(`^line ${lineOf("0.86712")}.*0.867l2`));
  assert.equal(await page.getAttribute(".band.mistake", "data-line"), lineOf("0.86712"));
  await page.click("#mistake-1");
  assert.equal(await selection(page), "0.867l2");
  assert.equal(await page.isVisible("#use-calculate"), false);
});

pageTest("a slip is found, and the file is used with a warning until it is mended", AT_EDITOR, async (page) => {
  await drop(page, "mine.toml", `\ufeff${OWN.replace("0.86712", "0.86721").replaceAll("\n", "\r\n")}`);
  assert.match(await text(page, "#suspect-1"), /is 0.86721; 0.86712 would fit/);
  assert.equal(await page.locator(`.band.suspect[data-line="${lineOf("0.86712")}"]`).count(), 1);
  await page.click("#use-calculate");
  assert.match(
    await text(page, '[data-kind="warning"] >> nth=0'),
    /my-toluene.toml does not pass its own control tables/,
  );
  assert.match(await text(page, "#answer h2"), /^My-toluene \(your file\)/);

  await dropMeasurements(page, "form.csv", "T,p,rho\n300,5,864.3\n");
  assert.match(await text(page, '#comparison [data-kind="warning"] >> nth=0'), /does not pass/);
  assert.match((await saved(page, "#save-protocol")).bytes.toString(), /does not pass its own control tables/);

  await page.click("#tab-add");
  await text(page, "#suspect-1");
  await page.click("#suspect-1");
  await page.keyboard.insertText("0.86712");
  await page.locator(".verdict.passed").waitFor();
  await page.click("#use-calculate");
  assert.equal(await text(page, '[data-key="rho"] .value'), "860.51");
  assert.deepEqual(await texts(page, '[data-kind="warning"]'), []);
});

pageTest("the file and its record are saved, and the record has the file's hash", AT_EDITOR, async (page) => {
  await drop(page, "mine.toml", OWN);
  await page.locator(".verdict.passed").waitFor();
  const [file, record] = [await saved(page, "#save-file"), await saved(page, "#save-record")];
  assert.deepEqual([file.name, file.bytes.toString(), record.name], ["my-toluene.toml", OWN, "my-toluene-record.html"]);
  assert.match(record.bytes.toString(), /Verified\./);
  assert.ok(record.bytes.includes(createHash("sha256").update(file.bytes).digest("hex")));
});

pageTest("neither a reload nor a new start loses typing", AT_EDITOR, async (page) => {
  await text(page, ".verdict");
  await page.fill(EDITOR, OWN);
  await page.keyboard.type("# последняя строка");
  await page.reload();
  const typed = `${OWN}# последняя строка`;
  assert.equal(await page.inputValue(EDITOR), typed);
  await page.click("#start");
  await page.locator("#bring-back").waitFor();
  await page.reload();
  assert.match(await page.inputValue(EDITOR), /my-substance/);
  await page.click("#bring-back");
  assert.equal(await page.inputValue(EDITOR), typed);
});

function refuseStorage() {
  Storage.prototype.setItem = () => {
    throw new DOMException("The store is full.", "QuotaExceededError");
  };
}

pageTest("a browser that keeps nothing gets a warning", { ...AT_EDITOR, before: refuseStorage }, async (page) => {
  await text(page, ".verdict");
  await page.fill(EDITOR, OWN);
  assert.match(await text(page, '[data-kind="warning"]'), /a reload would lose it/);
});

pageTest(
  "a file that is too large, or that doesn't load, gives no numbers",
  { address: "@file?T=300&p=1" },
  async (page) => {
    assert.match(await text(page, '[data-kind="problem"]'), /your substance file doesn't load/);
    await drop(page, "large.toml", "#".repeat(2 ** 20 + 1));
    await page.getByText("large.toml is over 1 MiB").waitFor();
    await text(page, ".verdict");
    assert.match(await page.inputValue(EDITOR), /my-substance/);
  },
);
