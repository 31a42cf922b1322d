// What holds for the page as a whole: its size and speed, its languages, the keyboard, a phone's width, and long work.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { dropMeasurements, PAGE_PATH, pageTest, settled, text, texts } from "./browser.js";

const RHO = '[data-key="rho"] .value';
const FORM = "t, °C;Р, бар;ρ, кг/м³;U, %\n26,85;1;860,6;0,02\n26,85;50;864,3;0,02\n";

/** Notes when the first answer is in the document, in milliseconds from the start of the page's loading. */
function markFirstAnswer() {
  new MutationObserver((_, observer) => {
    if (document.querySelector(".value")) {
      performance.mark("answered");
      observer.disconnect();
    }
  }).observe(document, { childList: true, subtree: true });
}

pageTest(
  "it is small, and answers each key",
  { address: "benzene?T=333&p=7", before: markFirstAnswer },
  async (page, test) => {
    const OPENINGS = 5;
    const openings = [];
    while (openings.length < OPENINGS) {
      await page.reload();
      await text(page, RHO);
      openings.push(await page.evaluate(() => performance.getEntriesByName("answered")[0]?.startTime ?? Infinity));
    }
    const keys = await page.locator("#input-1").evaluate(async (/** @type {HTMLInputElement} */ field) => {
      const times = [];
      for (let kelvins = 301; kelvins <= 341; kelvins += 1) {
        const start = performance.now();
        field.value = String(kelvins);
        field.dispatchEvent(new Event("input"));
        while (document.querySelector('[data-key="T"] .value')?.textContent !== field.value) {
          await new Promise(requestAnimationFrame);
        }
        times.push(performance.now() - start);
      }
      return times.sort((a, b) => a - b);
    });
    const [size, key] = [statSync(PAGE_PATH).size, keys[keys.length >> 1] ?? Infinity];
    // The times depend on the machine's load, so they are shown and not judged.
    test.diagnostic(
      `${size} bytes; first answer in ${openings.map(Math.round)} ms; a key's answer in ${Math.round(key)} ms`,
    );
    assert.ok(size < 10e6);
    assert.ok(openings.every(Number.isFinite));
  },
);

pageTest(
  "it follows the browser's language, and keeps the switch",
  { address: "toluene?T=300&p=0.1", locale: "ru-RU" },
  async (page) => {
    assert.deepEqual([await text(page, RHO), await page.getAttribute("html", "lang")], ["860,51", "ru"]);
    assert.equal(await page.inputValue("#input-2"), "0,1");
    await page.fill("#input-2", "5,000");
    assert.equal(await text(page, RHO), "864,36");
    await page.check("#language-en");
    await page.getByText("Toluene, GOST R").waitFor();
    await page.waitForURL(/p=5\.000$/);
    await page.reload();
    assert.deepEqual([await text(page, RHO), await page.getAttribute("html", "lang")], ["864.36", "en"]);
  },
);

/**
 * Goes through every view with something in it, and calls `look` at each.
 * @param {import("./browser.js").Page} page
 * @param {() => Promise<void>} look
 */
async function visitEveryView(page, look) {
  const lookWhenSettled = () => settled(page).then(look);
  await page.fill("#input-1", "300+-0.1");
  await page.click("summary");
  await page.check("#option-all");
  for (const mode of ["state", "saturation", "table", "saturation-table"]) {
    await page.check(`#mode-${mode}`);
    await lookWhenSettled();
  }
  await dropMeasurements(page, "форма.csv", FORM);
  await page.click("summary");
  await lookWhenSettled();
  await page.click("#tab-add");
  await page.selectOption("#origin", "toluene");
  await page.click("#start");
  await page.locator(".verdict.passed").waitFor();
  await lookWhenSettled();
}

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: /** @type {const} */ ("dark") };

pageTest(
  "in Russian on a phone, every view fits, is labelled and has no English",
  { ...PHONE, locale: "ru-RU" },
  async (page) => {
    await visitEveryView(page, async () => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
      // A file's name and a substance file's keys, such as `[melting]` and `ideal.dh0`, stay as they are.
      const prose = (await page.locator("body").innerText()).replace(/\[[a-z]+\]|[a-z]+\.\w+|windows-\d+/g, "");
      assert.deepEqual(prose.match(/.{0,20}\b[a-z]{5,}\b.{0,20}/g), null);
      const unlabelled = await page
        .locator("input:visible, select:visible, textarea:visible")
        .evaluateAll((/** @type {HTMLInputElement[]} */ fields) =>
          fields.filter((field) => !field.ariaLabel && !field.labels?.length).map((field) => field.id),
        );
      assert.deepEqual(unlabelled, []);
    });
  },
);

pageTest("it is dark or light, as the system is", { colorScheme: "dark" }, async (page) => {
  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]));
  assert.ok((await red()) < 64);
  await page.emulateMedia({ colorScheme: "light" });
  assert.ok((await red()) > 192);
});

pageTest("it works from the keyboard alone", { address: "benzene?T=400&p=50" }, async (page) => {
  const focused = () => page.evaluate(() => document.activeElement?.id);
  const tabTo = async (/** @type {string} */ id) => {
    for (let presses = 0; (await focused()) !== id; presses += 1) {
      assert.ok(presses < 40, `Tab doesn't reach ${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("mode-state");
  await page.keyboard.press("ArrowRight");
  assert.equal(await focused(), "mode-saturation");
  await tabTo("substance");
  await page.keyboard.type("Tol");
  await tabTo("input-1-name");
  await page.keyboard.press("ArrowUp");
  await tabTo("input-1");
  await page.keyboard.type("300");
  assert.deepEqual(await texts(page, RHO), ["860.44", "0.15493"]);
  await tabTo("tab-compare");
  await page.keyboard.press("Enter");
  await tabTo("pasted");
  await page.keyboard.insertText(FORM);
  await settled(page);
  await tabTo("role-4");
  await page.keyboard.press("ArrowDown");
  assert.match((await texts(page, ".read-as"))[3] ?? "", /^not used/);
  assert.equal(await focused(), "role-4");
});

pageTest(
  "long work shows its progress, and can be cancelled",
  { address: "benzene/table?T=300:699:1&p=0.4:100:0.4" },
  async (page) => {
    await page.locator(".task progress[value]").waitFor();
    await page.getByRole("button", { name: "Cancel" }).click();
    assert.match(await text(page, '[data-kind="problem"]'), /the work was cancelled/);
    await page.fill("#input-1", "300:700:1");
    assert.match(await text(page, '[data-kind="problem"]'), /the limit for a table is 100000/);
    await page.fill("#input-2", "5; 50");
    assert.match(await text(page, ".cut-short"), /The first 500 of 80\d are shown/);
    assert.equal((await texts(page, "#grid tbody tr:first-child td"))[2], "875.65");
  },
);

/** Announces a file of 4 GiB with the next comparison, which makes the Rust panic as it allocates. */
function provokeOnePanic() {
  const post = Worker.prototype.postMessage;
  /** @param {{ request?: string }} message */
  Worker.prototype.postMessage = function (message) {
    const isComparison = message.request?.includes('"job":"compare"');
    if (isComparison) {
      Worker.prototype.postMessage = post;
    }
    post.call(this, isComparison ? { ...message, file: { length: 2 ** 32 - 1 } } : message);
  };
}

pageTest(
  "after a panic it says so, and works on",
  { address: "toluene/compare", before: provokeOnePanic },
  async (page) => {
    await dropMeasurements(page, "first.csv", FORM);
    assert.match(await text(page, '[data-kind="problem"]'), /the calculation broke off.*capacity overflow/);
    await dropMeasurements(page, "second.csv", FORM);
    assert.match(await text(page, ".verdict.passed"), /2 of 2 within the uncertainty/);
  },
);
