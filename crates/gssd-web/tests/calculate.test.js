// The view Calculate. Expected values are those that the standards print in their control tables.

import assert from "node:assert/strict";
import { assertAgrees, copied, PAGE, pageTest, saved, settled, svg, text, texts } from "./browser.js";

const RHO = '[data-key="rho"] .value';
const PROBLEM = '[data-kind="problem"]';

/** @type {[address: string, printed: Record<string, string>, percentOfDensity: string][]} */
const CONTROL = [
  [
    "benzene?T=400&p=50",
    { rho: "822.30", h: "258.6", s: "2.6907", cv: "1.531", cp: "1.968", w: "1171.8", mu: "320.58", lambda: "134.40" },
    "0.14 %",
  ],
  ["toluene?T=300&p=0.1", { rho: "860.51", h: "189.9", s: "2.4085", cv: "1.268", cp: "1.707", w: "1295.0" }, "0.05 %"],
  [
    "n-butane?T=300&p=0.1",
    { rho: "2.3998", h: "955.3", s: "5.3303", cv: "1.574", cp: "1.738", w: "211.3", mu: "7.42", lambda: "16.75" },
    "0.02 %",
  ],
  [
    "parahydrogen?T=33&p=0.1",
    { rho: "0.75435", h: "964.2", s: "35.4561", cv: "6.212", cp: "10.695", w: "471.4" },
    "0.1 %",
  ],
];

for (const [address, printed, percent] of CONTROL) {
  pageTest(`the address ${address} gives the standard's control values`, { address }, async (page) => {
    for (const [key, value] of Object.entries(printed)) {
      assertAgrees(await text(page, `[data-key="${key}"] .value`), value);
    }
    assert.equal(await text(page, '[data-key="rho"] .percent'), percent);
  });
}

pageTest("values follow the typing in any unit, and the address brings them back", {}, async (page) => {
  await page.selectOption("#substance", "toluene");
  await page.selectOption("#input-1-unit", "°C");
  await page.selectOption("#input-2-unit", "bar");
  await page.fill("#input-1", "26.85");
  await page.fill("#input-2", "");
  assert.deepEqual(await texts(page, RHO), []);
  await page.locator("#input-2").pressSequentially("50");
  const row = '[data-key="rho"] :is(.value, .uncertainty, .unit)';
  assert.deepEqual(await texts(page, row), ["864.36", "± 0.43", "kg/m³"]);
  await page.waitForURL(`${PAGE}#toluene?T=26.85&p=50&T.unit=%C2%B0C&p.unit=bar`);
  await page.reload();
  assert.deepEqual(await texts(page, row), ["864.36", "± 0.43", "kg/m³"]);

  await page.click("summary");
  await page.selectOption("#unit-rho", "g/cm3");
  await page.fill("#input-2", "0.1MPa");
  assert.deepEqual(await texts(page, row), ["0.86051", "± 0.00043", "g/cm³"]);
  assert.equal(await page.isVisible("#input-2-unit"), false);
});

pageTest("any pair fixes a state, which is marked on the diagram", { address: "toluene?T=400&p=5" }, async (page) => {
  await settled(page);
  await page.selectOption("#input-1-name", "h");
  await page.fill("#input-1", "605.2");
  // The printed h is rounded to 0.05 kJ/kg, and cp is 2.454 kJ/(kg·K).
  assert.ok(Math.abs(Number(await text(page, '[data-key="T"] .value')) - 500) <= 0.05 / 2.454);
  const before = await svg(page, "#diagram");
  assert.match(before, /pressure–enthalpy diagram.*given states \(1\)/s);
  await page.fill("#input-1", "300");
  assert.notEqual(await svg(page, "#diagram"), before);
  await page.check("#diagram-ts");
  assert.match(await svg(page, "#diagram"), /temperature–entropy diagram/);
  assert.match((await saved(page, "#diagram-save")).bytes.toString(), /^<svg.*given states \(1\)/s);
});

pageTest("an input's uncertainty gives a budget", { address: "toluene?T=20+-2C&p=0.1" }, async (page) => {
  // Table В.1 gives dρ/dT ≈ −0.93 kg/(m³·K), so 2 K is 0.215 % of 866.9 kg/m³; with the standard's 0.05 %, 0.22 %.
  assert.equal(await text(page, '[data-key="rho"] .percent'), "0.22 %");
  assert.match((await texts(page, ".budget tbody tr"))[0] ?? "", /^ρ0\.43 \(5\.\d\s%\)1\.9 \(94\.\d\s%\)/);
});

pageTest("saturation gives both phases", { address: "parahydrogen/saturation?T=20" }, async (page) => {
  assertAgrees(await text(page, '[data-key="p"] .value'), "0.093414");
  assert.deepEqual(await texts(page, RHO), ["71.136", "1.2440"]);
  assert.match(await svg(page, "#diagram"), /given states \(2\)/);
  const rows = (await copied(page)).filter((row) => row[1] === "ρ");
  assert.deepEqual(rows[0]?.slice(2, 5), ["71.136", "0.071", "kg/m³"]);
});

pageTest(
  "a table is ready to paste in either language",
  { address: "toluene/table?T=300:500:100&p=5" },
  async (page) => {
    const columns = async () => (await copied(page)).map((row) => row.slice(0, 4));
    assert.deepEqual(await columns(), [
      ["T, K", "p, MPa", "ρ, kg/m³", "U(ρ), %"],
      ["300", "5", "864.36", "0.050"],
      ["400", "5", "769.65", "0.050"],
      ["500", "5", "654.81", "0.050"],
    ]);
    await page.check("#language-ru");
    await page.getByText("Толуол, ГОСТ Р").waitFor();
    await page.fill("#input-2", "0,1; 5");
    assert.deepEqual((await columns()).slice(0, 2), [
      ["T, К", "p, МПа", "ρ, кг/м³", "U(ρ), %"],
      ["300", "0,1", "860,51", "0,050"],
    ]);
    const { name, bytes } = await saved(page, "#save-table");
    assert.deepEqual([name, bytes.subarray(0, 2).toString()], ["toluene-table.xlsx", "PK"]);
  },
);

pageTest("a saturation table has both phases", { address: "toluene/saturation-table?T=300" }, async (page) => {
  const [headers = [], row = []] = await copied(page);
  const cells = ["p, MPa", "ρ′, kg/m³", "ρ″, kg/m³"].map((header) => row[headers.indexOf(header)]);
  assert.deepEqual(cells, ["0.004177", "860.44", "0.15493"]);
  await page.fill("#input-1", "");
  assert.equal((await texts(page, "#grid tbody td"))[0], "180");
});

pageTest(
  "inputs with no state give the cause, and no old numbers",
  { address: "toluene?T=300&p=0.1" },
  async (page) => {
    for (const [typed, cause] of /** @type {const} */ ([
      ["800", /above the upper limit, 700 K/],
      ["20", /would fit if it were in °C/],
      ["3OO", /not a unit of T/],
      ["300,125", /could be 300.125 or 300125, so retype it$/],
      ["1e999", /not a finite number/],
    ])) {
      await page.fill("#input-1", typed);
      assert.match(await text(page, PROBLEM), cause);
      assert.deepEqual(await texts(page, RHO), []);
      assert.doesNotMatch(await svg(page, "#diagram"), /given states/);
    }
  },
);

pageTest("a question is a choice, and a warning is shown", { address: "toluene?T=300&p=49barg" }, async (page) => {
  await page.getByRole("button", { name: "The atmosphere is at 101.325 kPa" }).click();
  await page.fill("#option-atmosphere", "1 bar");
  assert.equal(await text(page, RHO), "864.36");
  await page.check("#option-extrapolate");
  await page.fill("#input-1", "750");
  assert.match(await text(page, '[data-kind="warning"]'), /outside the standard's range/);
  assert.equal(await text(page, '[data-key="rho"] .uncertainty'), "");
});

pageTest("an address that is not understood gives no answer", {}, async (page) => {
  for (const [address, cause] of /** @type {const} */ ([
    ["toluene?t=20&p=1", /“t=20”/],
    ["toluene?T=300&p=1&rho=800", /“rho=800”/],
    ["toluene?T=300&T=310&p=1", /“T=310”/],
    ["toluene?T=800&p=1&extrapolate=no", /“extrapolate=no”/],
    ["toluene/nowhere?T=300&p=1", /“nowhere”/],
    ["toluene?T=300&p=1&p.unit=furlong", /not a unit of p/],
    ["tolune?T=300&p=1", /did you mean.*toluene/],
  ])) {
    await page.goto(`${PAGE}#${address}`);
    await page.locator(PROBLEM, { hasText: cause }).waitFor();
    assert.deepEqual(await texts(page, RHO), []);
  }
});
