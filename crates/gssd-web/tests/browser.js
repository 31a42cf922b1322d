// Opens the built page in Chromium, from its file, and fails any test in which it makes a request or logs an error.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PAGE_PATH = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "web/gssd.html");
export const PAGE = pathToFileURL(PAGE_PATH).href;

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? paths.find(existsSync) ?? assert.fail("install Chromium, or name it in CHROMIUM");
}

const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/**
 * A test that gets a new browser profile with the page open at `address`, the part after the `#`.
 * @param {string} name
 * @param {{ address?: string, before?: () => void } & import("playwright-core").BrowserContextOptions} options
 *   `before` runs in the page before its own script.
 * @param {(page: Page, context: import("node:test").TestContext) => Promise<void>} run
 */
export function pageTest(name, { address = "", before, ...options }, run) {
  test(name, async (testContext) => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ locale: "en-GB", offline: true, permissions, ...options });
    /** @type {string[]} */
    const faults = [];
    context.on("request", (request) => {
      // A worker's script is a blob that the page makes in memory.
      const isOwn = request.url().split("#")[0] === PAGE || request.url().startsWith("blob:");
      faults.push(...(isOwn ? [] : [`request: ${request.url()}`]));
    });
    context.on("console", (message) => faults.push(`console: ${message.text()}`));
    context.on("weberror", (error) => faults.push(`error: ${error.error().stack}`));
    context.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    try {
      if (before) {
        await context.addInitScript(before);
      }
      const page = await context.newPage();
      await page.goto(address ? `${PAGE}#${address}` : PAGE);
      await page.locator("main").waitFor();
      await run(page, testContext);
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}

/**
 * Waits until all that is on show belongs to the present inputs.
 * @param {Page} page
 */
export async function settled(page) {
  await page.locator("main").waitFor();
  await page.locator('[aria-busy="true"]').first().waitFor({ state: "detached" });
}

/**
 * The texts of the elements that `selector` finds, once the page has settled.
 * @param {Page} page
 * @param {string} selector
 */
export async function texts(page, selector) {
  await settled(page);
  return (await page.locator(selector).allTextContents()).map((text) => text.replaceAll("\u00ad", "").trim());
}

/**
 * The text of the one element that `selector` finds, when it has appeared.
 * @param {Page} page
 * @param {string} selector
 */
export async function text(page, selector) {
  await page.locator(selector).waitFor({ state: "attached" });
  return (await texts(page, selector)).join();
}

/**
 * Asserts that a number on show and a `printed` one are roundings of one value: that each is within half a unit of its
 * own last digit of that value.
 * @param {string | undefined} shown
 * @param {string} printed
 */
export function assertAgrees(shown, printed) {
  const read = (/** @type {string} */ number) => {
    const plain = number.replace(",", ".").replaceAll("−", "-");
    const [, decimals = "", exponent = "0"] =
      /^-?\d+(?:\.(\d+))?(?:e(-?\d+))?$/.exec(plain) ?? assert.fail(`${number} is no number`);
    return { value: Number(plain), halfUnit: 0.5 * 10 ** (Number(exponent) - decimals.length) };
  };
  const [ours, theirs] = [read(shown ?? ""), read(printed)];
  assert.ok(Math.abs(ours.value - theirs.value) <= ours.halfUnit + theirs.halfUnit, `${shown} is not ${printed}`);
}

/**
 * Presses a button that saves a file, and gives that file.
 * @param {Page} page
 * @param {string} selector
 */
export async function saved(page, selector) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/**
 * Presses the button that copies, and gives the cells on the clipboard.
 * @param {Page} page
 */
export async function copied(page) {
  await settled(page);
  await page.click("#copy");
  await page.locator(".outcome:not(:empty)").waitFor();
  const lines = (await page.evaluate(() => navigator.clipboard.readText())).trimEnd().split(/\r?\n/);
  return lines.map((line) => line.split("\t"));
}

/**
 * Drops a file on the page, as from a file manager.
 * @param {Page} page
 * @param {string} name
 * @param {string | Uint8Array} content
 */
export async function drop(page, name, content) {
  const file = { name, base64: Buffer.from(content).toString("base64") };
  await page.evaluate(({ name, base64 }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, file);
}

/**
 * Drops a file of measurements, and waits until the page has taken it.
 * @param {Page} page
 * @param {string} name
 * @param {string | Uint8Array} content
 */
export async function dropMeasurements(page, name, content) {
  await drop(page, name, content);
  await page.locator("#reading h2").getByText(name, { exact: true }).waitFor();
}

/**
 * The SVG of a figure on the page.
 * @param {Page} page
 * @param {string} selector
 */
export async function svg(page, selector) {
  await settled(page);
  const image = page.locator(`${selector} img`);
  await image.evaluate((/** @type {HTMLImageElement} */ element) => element.decode());
  return decodeURIComponent((await image.getAttribute("src")) ?? "");
}
