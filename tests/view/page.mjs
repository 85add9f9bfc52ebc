// Uses the viewer as a person would, by mouse and keyboard, and reads only what is on the screen.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { launchBrowser, withPage } from "../support/browser.mjs";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launchBrowser();
after(() => browser.close());

// Cyan and magenta on two rows of two cells. The top row starts as one well.
const SMALL = "2 2 2 20 10\n1 0 0\n0 1 0\n0.5 0.5 0\n0.25 0.75 0\n";
const WALLS = "0\n1\n1 1\n";
const RANDOM = ["in", "out"].map((end) => `${process.env.ROOT}/tests/data/judge/random-20x20.${end}`);

/** @param {string[]} words */
const mixplan = (...words) => spawnSync("mixplan", words, { encoding: "utf8" });

/** @param {string} plan @param {string} [name] */
function viewSmall(plan, name = "plan.txt") {
  writeFileSync("in.txt", SMALL);
  writeFileSync(name, plan);
  return mixplan("view", "in.txt", name, "-o", "small.html");
}

/** @param {Page} page @param {string} id */
const text = async (page, id) => (await page.textContent(`#${id}`)) ?? "";

/** @param {Page} page @param {string} id */
const number = async (page, id) => Number(await page.inputValue(`#${id}`));

/** The palette's pixel at these fractions of its size, as [red, green, blue, opacity].
 * @param {Page} page @param {number} across @param {number} down */
function pixel(page, across, down) {
  return page.evaluate(
    ([x, y]) => {
      const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("palette"));
      return [...(canvas.getContext("2d")?.getImageData(x * canvas.width, y * canvas.height, 1, 1).data ?? [])];
    },
    [across, down],
  );
}

test("the palette shows colours and levels, and a target its tubes", async () => {
  assert.equal(viewSmall(`${WALLS}1 0 0 0\n1 0 0 1\n2 0 0\n4 0 0 0 1\n1 1 0 1\n4 0 0 1 0\n2 0 0\n`).status, 0);
  await withPage(browser, "small.html", async (page) => {
    assert.equal(await text(page, "score"), "Score 1,190");
    assert.deepEqual(await pixel(page, 0.7, 0.45), [0, 0, 0, 0]);
    await page.click("#forward");
    assert.deepEqual(await pixel(page, 0.7, 0.45), [0, 255, 255, 255], "solid cyan in the lower half");
    assert.ok((await pixel(page, 0.7, 0.1))[3] < 200, "only a tint above");
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await pixel(page, 0.7, 0.1), [128, 128, 255, 255]);
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    assert.equal(await text(page, "action"), "Operation 4 (line 7): raise the wall between (0, 0) and (0, 1)");
    await page.hover("#palette", { position: { x: 400, y: 100 } });
    assert.equal(await text(page, "probe"), "(0, 1): 0.5000000 of 1 g, C 0.5000000 M 0.5000000 Y 0.0000000");
    assert.equal(await text(page, "target-heading"), "Target 1, being mixed");
    assert.equal(await text(page, "weights"), "tube 183.33%tube 016.67%");
    assert.equal(await text(page, "wanted"), "C 0.2500000\nM 0.7500000\nY 0.0000000");
    assert.equal(await text(page, "delivered"), "C 0.1666667\nM 0.8333333\nY 0.0000000");
  });
});

test("keys, buttons, fields and plots all lead to the moments that score --csv lists", async () => {
  assert.equal(mixplan("view", ...RANDOM, "-o", "random.html").status, 0);
  const rows = mixplan("score", ...RANDOM, "--csv")
    .stdout.trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  const worst = [...rows].sort((a, b) => b[8] - a[8]);
  await withPage(browser, "random.html", async (page) => {
    /** @param {number} target */
    const expectTarget = async (target) =>
      assert.deepEqual([await number(page, "target"), await number(page, "operation")], rows[target].slice(0, 2));
    /** @type {[string, number][]} */
    const moves = [
      ["ArrowDown", 0],
      ["Shift+ArrowDown", 10],
      ["ArrowUp", 9],
      ["w", worst[0][0]],
      ["w", worst[1][0]],
    ];
    for (const [key, target] of moves) {
      await page.keyboard.press(key);
      await expectTarget(target);
    }
    await page.keyboard.type("t123\n");
    await expectTarget(123);
    assert.ok((await text(page, "delivered")).startsWith(`C ${rows[123][5].toFixed(7)}`));
    await page.click("#nearby button:last-child");
    await expectTarget(130);
    await page.click("#worst button:first-child");
    await expectTarget(worst[0][0]);
    await page.evaluate(() => (location.hash = "target=7"));
    await page.getByText("Target 7, delivered").waitFor();

    for (const [plot, target] of Object.entries({ error: 40, stock: 150, operations: 260 })) {
      const position = await page.evaluate(
        `({ x: Chart.getChart("${plot}-plot").scales.x.getPixelForValue(${target}), y: 2 })`,
      );
      await page.click(`#${plot}-plot`, { position });
      const reached = await number(page, "target");
      assert.ok(Math.abs(reached - target) <= 8, `${plot}: ${reached}`);
      await expectTarget(reached);
    }
    await page.check("#logarithmic");
    assert.equal(await page.evaluate('Chart.getChart("error-plot").scales.y.type'), "logarithmic");

    await page.keyboard.press("End");
    const length = await number(page, "operation");
    await page.click("#scrub");
    assert.ok(Math.abs((await number(page, "operation")) / length - 0.5) < 0.02);
    await page.keyboard.press("Home");
    await page.keyboard.press("Space");
    await page.waitForFunction('document.getElementById("operation").value > 2');
    await page.keyboard.type("+++");
    await page.getByRole("button", { name: "Play", exact: true }).waitFor();
    assert.equal(await number(page, "operation"), length);
  });
});

test("an illegal plan opens at its fault, with the reason", async () => {
  const { status, stderr } = viewSmall(`${WALLS}1 0 0 0\n2 0 0\n2 1 1\n`);
  assert.equal(status, 1);
  assert.match(stderr, /plan.txt:6: illegal plan at operation 3/);
  await withPage(browser, "small.html", async (page) => {
    assert.match(await page.innerText("#fault"), /operation 3, line 6: cannot deliver: the well at \(1, 1\) holds 0/);
    assert.equal(await number(page, "operation"), 2);
    assert.equal(await text(page, "target-heading"), "Target 1, never delivered");
    await page.keyboard.press("ArrowUp");
    assert.equal(await text(page, "target-heading"), "Target 0, delivered");
  });
});

test("markup in a file's name or content stays text, even if no operation could be read", async () => {
  const name = "<img src=x onerror=alert(1)>.txt";
  assert.equal(viewSmall("</script><!--", name).status, 1);
  await withPage(browser, "small.html", async (page) => {
    assert.equal(await text(page, "heading"), `${name} for in.txt`);
    assert.match(await text(page, "reason"), /wall '<\/script><!--'/);
    for (const key of ["Space", "ArrowDown", "ArrowRight", "w"]) await page.keyboard.press(key);
    assert.equal(await number(page, "operation"), 0);
  });
});

test("without Chart.js the rest works, and the note takes the plots' place", async () => {
  mixplan("view", ...RANDOM, "--focus", "77", "-o", "random.html");
  const note = '<p class="no-plots">Install it</p>';
  writeFileSync("bare.html", readFileSync("random.html", "utf8").replace(/<script>.*?<\/script>/s, note));
  await withPage(browser, "bare.html", async (page) => {
    assert.equal(await text(page, "plots"), "Install it");
    await page.click("#back");
    assert.equal(await number(page, "operation"), 76);
  });
});
