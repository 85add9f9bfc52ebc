// Opens the report's page, reads what its plots hold, and saves a figure.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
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

/** @param {string} results @param {(page: Page) => Promise<void>} use */
function withReport(results, use) {
  writeFileSync("results.csv", results);
  execFileSync("mixplan", ["report", "results.csv", "-o", "report.html"]);
  return withPage(browser, "report.html", use);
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
    assert.equal(await page.textContent("tbody tr:nth-child(2) td"), MARKUP);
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
