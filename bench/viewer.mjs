// Times the viewer in Chromium: opening a page, and seeking in it. Each time runs until the frame has been painted.
// Usage: node bench/viewer.mjs PAGE.html     (after `make node-tools`)
import { statSync } from "node:fs";
import { launchBrowser, withPage } from "../tests/support/browser.mjs";

const OPENINGS = 5;
const SEEKS = 100;

/** Runs in the page. Returns the milliseconds that opening took, then those of each seek. @param {number} seeks */
async function measure(seeks) {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  await painted();
  const times = [performance.now()];
  const scrub = /** @type {HTMLInputElement} */ (document.getElementById("scrub"));
  for (let i = 1; i <= seeks; i++) {
    const start = performance.now();
    scrub.valueAsNumber = Math.round(((i * 0.618034) % 1) * Number(scrub.max)); // far apart, in both directions
    scrub.dispatchEvent(new Event("input"));
    await painted();
    times.push(performance.now() - start);
  }
  return times;
}

/** @param {string} name @param {number[]} times */
function report(name, times) {
  times.sort((a, b) => a - b);
  console.log(`${name}: median ${times[times.length >> 1].toFixed(0)} ms, worst ${Math.max(...times).toFixed(0)} ms`);
}

const file = process.argv[2];
if (!file) {
  console.error("Usage: node bench/viewer.mjs PAGE.html");
  process.exit(2);
}
console.log(`size: ${(statSync(file).size / 1e6).toFixed(1)} MB`);
const browser = await launchBrowser();
/** @type {number[][]} */
const runs = [];
for (let i = 0; i < OPENINGS; i++)
  await withPage(browser, file, async (page) => void runs.push(await page.evaluate(measure, SEEKS / OPENINGS)));
await browser.close();
report(
  "open",
  runs.map((times) => times[0]),
);
report(
  "seek",
  runs.flatMap((times) => times.slice(1)),
);
