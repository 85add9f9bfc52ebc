// Opens the report's page, reads what its plots hold, and saves a figure.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launchBrowser, withPage } from "../../support/browser.mjs";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launchBrowser();
after(() => browser.close());

const MARKUP = "</script><img src=x onerror=alert(1)>";
const RESULTS = `solver,case,score,K,T,D,bound,seconds
a,1,100,4,5000,10,50,2
a,2,300,9,50000,10,1,8
${MARKUP},1,400,4,5000,10,50,1
${MARKUP},2,0,9,50000,10,1,1
`;

/**
 * @param {string} results
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function withReport(results, use, options) {
  for (const folder of ["kept plans/a", "pages"]) mkdirSync(folder, { recursive: true });
  writeFileSync("results.csv", results);
  execFileSync("mixplan", ["report", "results.csv", "--plans", "kept plans", "-o", "pages/report.html"], {
    stdio: "pipe",
  });
  return withPage(browser, "pages/report.html", use, options);
}

/** The points of a plot's first series with this label, as "x y".
 * @param {Page} page @param {string} plot @param {string} label */
async function points(page, plot, label) {
  /** @type {import("chart.js").ChartDataset<"scatter", {x: number, y: number}[]>[]} */
  const all = await page.evaluate(
    `Chart.getChart(document.querySelector("#${plot} canvas")).data.datasets.map(({label, data}) => ({label, data}))`,
  );
  const series = all.find((one) => one.label === label) ?? assert.fail(`${plot} has no ${label}`);
  return series.data.map(({ x, y }) => `${Number(x.toPrecision(6))} ${Number(y.toPrecision(6))}`);
}

/** @param {Page} page @param {string} kind */
async function save(page, kind) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#score-against-T >> text=${kind}`)]);
  return readFileSync(await download.path());
}

test("the plots hold the scores, the bound, the records and the profiles, and can be saved", () =>
  withReport(RESULTS, async (page) => {
    assert.deepEqual(await points(page, "score-against-T", "a"), ["5000 100", "50000 300"]);
    assert.deepEqual(await points(page, "score-against-T", "lower bound"), ["5000 50", "50000 1"]);
    assert.equal((await points(page, "score-against-T", "best with author")).length, 20);
    assert.deepEqual(await points(page, "score-against-time", "a"), ["4 173.205"]);
    assert.deepEqual((await points(page, "score-profile", MARKUP)).slice(0, 2), ["1 0", "4 0.5"]);
    assert.deepEqual((await points(page, "time-profile", "a")).slice(0, 2), ["1 0.5", "2 1"]);
    assert.equal(await page.textContent("tbody tr:nth-child(2) th"), MARKUP);
    assert.match(await page.innerText("#cases tbody tr"), /^2\s+<\/script>.*\s+failed\s/);
    assert.match((await page.textContent("#chart-js-licence")) ?? "", /Permission is hereby granted/);

    const svg = String(await save(page, "Save SVG"));
    assert.match(svg, />operations allowed, T<\/text>/);
    assert.match(svg, /&lt;\/script&gt;&lt;img/);
    assert.equal(svg.match(/A3.2 3.2 0 0 1 [^"]*" fill="rgb\(0, 114, 178\)"/g)?.length, 2);
    assert.doesNotMatch(svg, /NaN|undefined/);
    assert.equal((await save(page, "Save PNG")).readUInt32BE(16), 2160);
  }));

test("a file with only scores, or only failures, still gives a page", async () => {
  await withReport("solver,case,score\na,1,5\n", async (page) => assert.equal(await page.locator("figure").count(), 1));
  await withReport("solver,case,score\na,1,0\n", async (page) =>
    assert.match((await page.textContent("#plots")) ?? "", /nothing to plot/),
  );
});

/** Thirty cases, on which "twin" ties with "a", and "worse" loses more and more. */
const MANY =
  "solver,case,score,K,T,D,bound,seconds\n" +
  Array.from({ length: 30 }, (_, i) =>
    ["a", "twin", "worse"].map(
      (name) => `${name},#${i}.txt,${(name === "worse" ? 2 + i : 1) * (9000 - 200 * i)},4,${4000 + 2000 * i},10,7,1\n`,
    ),
  )
    .flat()
    .join("");

/** Evaluates an expression of a plot's `chart`. @param {Page} page @param {string} plot @param {string} expression */
function ofChart(page, plot, expression) {
  return page.evaluate(`(chart => ${expression})(Chart.getChart(document.querySelector("#${plot} canvas")))`);
}

test("the cases sort and filter, and link to kept plans under new and released names", () => {
  for (const name of ["#0.txt", "#0.html", "#1.txt.txt"]) writeFileSync(`kept plans/a/${name}`, name);
  return withReport(MANY, async (page) => {
    const names = async () => (await page.locator("#cases tbody th").allTextContents()).join(" ");
    assert.match(await names(), /^#29.txt worse #28.txt worse /);
    assert.equal(await page.textContent("#cases output"), "20 of 90 runs");
    await page.press("text=Show more", "Enter");
    assert.equal(await page.textContent("#cases output"), "90 of 90 runs");
    await page.press('#cases button:text-is("score")', "Enter");
    assert.match(await names(), /^#22.txt worse #21.txt worse #23.txt worse /);
    await page.keyboard.press("Enter");
    assert.match(await page.innerText('[aria-sort="ascending"]'), /score/);
    await page.fill("#cases input", "WORSE t <= 6,000");
    assert.equal(await names(), "#0.txt worse #1.txt worse");
    await page.fill("#cases input", "T<9000");
    await page.selectOption("#cases select", "a");
    assert.equal(await names(), "#2.txt a #1.txt a #0.txt a");
    const addresses = await page.$$eval("#cases a", (links) =>
      links.map((link) => /** @type {HTMLAnchorElement} */ (link).href),
    );
    assert.deepEqual(
      addresses.map((address) => readFileSync(fileURLToPath(address), "utf8")),
      ["#1.txt.txt", "#0.html"],
    );
    assert.match(await page.innerText("body"), /if it holds 1[^]*† From fewer than 20 cases/);
    assert.doesNotMatch(await page.innerText("table"), /†/);
  });
});

test("at 400 px and in the dark, names stay in sight, ties stand apart, and the keyboard reaches marks and legend", () =>
  withReport(
    MANY,
    async (page) => {
      const plot = "score-against-T";
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 400);
      const boxes = await page.$$eval(".scrolls", (all) =>
        all.flatMap((scrolls) => {
          scrolls.scrollLeft = 9999;
          const [first, second = first] = [...scrolls.querySelectorAll("tbody tr:first-child th")].map((name) =>
            name.getBoundingClientRect(),
          );
          return [first.left >= 0 && second.right < 240 && (first === second || second.left >= first.right - 1)];
        }),
      );
      assert.deepEqual(boxes, Array(6).fill(true));
      assert.ok(Number(await ofChart(page, plot, "chart.chartArea.height")) > 240);
      const gaps = `chart.scales.x.ticks.slice(1).map((_, i) => chart.scales.x.getPixelForTick(i + 1) - chart.scales.x.getPixelForTick(i))`;
      assert.ok(Number(await ofChart(page, plot, `Math.min(...${gaps}) / chart.ctx.measureText("20,000").width`)) > 1);
      const apart = (/** @type {string} */ axis) =>
        `Math.round(chart.getDatasetMeta(1).data[0].${axis} - chart.getDatasetMeta(0).data[0].${axis})`;
      assert.equal(await ofChart(page, plot, apart("x")), 6);
      assert.equal(await ofChart(page, "score-profile", apart("y")), 3);

      await page.press(`#${plot} .legend >> text=twin`, "Space");
      assert.equal(await ofChart(page, plot, "chart.isDatasetVisible(1)"), false);
      await page.focus(`#${plot} .legend button:last-child`);
      for (const key of ["Tab", "ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
      assert.equal(await page.textContent(`#${plot} output`), "worse, #1.txt: 26,400 at 6,000");
      assert.equal(await ofChart(page, plot, "chart.tooltip.body[0].lines[0]"), "worse, #1.txt: 26,400 at 6,000");

      const corner = "chart.ctx.getImageData(0, 0, 1, 1).data[0]";
      assert.ok(Number(await ofChart(page, plot, corner)) < 50);
      const svg = String(await save(page, "Save SVG"));
      assert.match(svg, /<rect [^>]*fill="#ffffff"[^]*>worse</);
      assert.doesNotMatch(svg, />twin</);
      await page.emulateMedia({ colorScheme: "light" });
      await page.waitForFunction(
        `document.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1).data[0] === 255`,
      );
      assert.equal(await ofChart(page, plot, "chart.isDatasetVisible(1)"), false);
    },
    { viewport: { width: 400, height: 800 }, colorScheme: "dark" },
  ));
