// Uses the viewer as a person would, by mouse and keyboard, and reads only what is on the screen.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { launchBrowser, withPage } from "../support/browser.mjs";
import {
  MIXING,
  RANDOM,
  WALLS,
  countPixels,
  expectAddress,
  expectShown,
  mixplan,
  number,
  pixel,
  press,
  text,
  viewSmall,
} from "./support.mjs";
import { testTwoPlans } from "./two_plans.mjs";

const browser = await launchBrowser();
after(() => browser.close());

test("the palette shows colours and levels, and a target its tubes", async () => {
  assert.equal(viewSmall(MIXING).status, 0);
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
    await expectShown(page, {
      miss: "C −833.3\nM +833.3\nY 0",
      error: "Error will be 1,179 points at operation 7",
      worst: "Target 1\n1,179 points\nTarget 0\n0 points",
    });
    assert.equal(await page.getAttribute("#nearby button:last-child", "title"), "Target 1: error 1,179 points");
  });
});

test("the figures so far are those of the moment, and every control leaves the keys working", async (t) => {
  viewSmall(`${WALLS}1 1 1 0\n1 1 1 0\n${MIXING.slice(WALLS.length)}1 0 1 0\n`); // spills a gram, and ends with a spill
  await withPage(browser, "small.html", async (page) => {
    await t.test("the score so far counts paint when it is lost, and stock when no target is left", async () => {
      await expectShown(page, {
        "score-so-far": "So far 1",
        grams: "0.00 g in stock, 0.00 g lost, 0 of 10 operations",
      });
      await press(page, "ArrowRight", "ArrowRight");
      await expectShown(page, {
        "parts-so-far": "= 1 + 10 waste + 0 error",
        grams: "1.00 g in stock, 1.00 g lost, 2 of 10 operations",
      });
      await press(page, "ArrowDown", "ArrowDown");
      await expectShown(page, { "score-so-far": "So far 1,210", "score-reading": "After target 1: 1,210 points" });
      await press(page, "End");
      await expectShown(page, { "score-so-far": "So far 1,220", score: "Score 1,220" });
    });

    await t.test("previous never moves forward, nor next back", async () => {
      const keys = [
        "ArrowDown",
        "ArrowUp",
        "ArrowUp",
        "ArrowUp",
        "ArrowUp",
        "ArrowRight",
        "ArrowUp",
        "Shift+ArrowDown",
      ];
      const reached = [];
      for (const key of keys) {
        await press(page, key);
        reached.push(await number(page, "operation"));
      }
      assert.deepEqual(reached, [10, 9, 5, 0, 0, 1, 0, 10]);
    });

    await t.test("Enter goes even to the current target, and Escape cancels", async () => {
      await press(page, "Home", "t", "1", "Escape");
      await expectShown(page, { target: "0", operation: "0" });
      await press(page, "t", "0", "Enter");
      await expectShown(page, { target: "0", operation: "5" });
    });

    await t.test("the address follows, and adds nothing to the history", async () => {
      const entries = await page.evaluate("history.length");
      await expectAddress(page, "#target=0");
      await press(page, "ArrowRight", "ArrowRight");
      await expectAddress(page, "#operation=7");
      assert.equal(await page.evaluate("history.length"), entries);
    });

    await t.test("the speed menu keeps the keys only if Tab led there", async () => {
      await page.dispatchEvent("#speed", "pointerdown");
      await page.focus("#speed");
      await page.selectOption("#speed", "500");
      await press(page, "ArrowLeft", "Space");
      await page.waitForFunction('document.getElementById("operation").value === "10"');
      await page.focus("#scrub");
      await press(page, "Tab", "ArrowUp");
      assert.deepEqual([await number(page, "speed"), await number(page, "operation")], [50, 10]);
      await press(page, "Escape", "Home");
    });

    await t.test("the keys read any well, and can watch it while the plan moves", async () => {
      await press(page, "p", "ArrowDown", "Shift+ArrowRight");
      await expectShown(page, { probe: "(1, 1): 0.0000000 of 1 g", operation: "0" });
      await press(page, "Enter", "ArrowRight");
      assert.match(await text(page, "probe"), /^\(1, 1\): 1.0000000 of 1 g, C 1/);
      await press(page, "Escape");
      assert.match(await text(page, "probe"), /^To read a well/);
      await page.click("#palette");
      await press(page, "ArrowRight");
      assert.equal(await number(page, "operation"), 2, "a click leaves the arrows to the page");
    });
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
      await page.hover(`#${plot}-plot`, { position });
      const pointed = await text(page, `${plot}-reading`);
      await page.click(`#${plot}-plot`, { position });
      const reached = await number(page, "target");
      assert.match(pointed, new RegExp(`^After target ${reached}: [\\d,.]+ (points|g|operations)$`));
      assert.ok(Math.abs(reached - target) <= 8, `${plot}: ${reached}`);
      await expectTarget(reached);
    }
    await page.check("#logarithmic");
    assert.equal(await page.evaluate('Chart.getChart("error-plot").scales.y.type'), "logarithmic");

    await page.keyboard.press("End");
    const length = await number(page, "operation");
    assert.equal((await text(page, "score-so-far")).replace("So far", "Score"), await text(page, "score"));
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
    const marks = async () =>
      [await countPixels(page, "palette", "fault"), await countPixels(page, "palette", "accent")].map(Boolean);
    await expectShown(page, {
      operation: "3",
      action: "Operation 3 (line 6) is refused: deliver from (1, 1)",
      "target-heading": "Target 1, never delivered",
    });
    assert.deepEqual(await marks(), [true, false]);
    assert.deepEqual(await pixel(page, 0.755, 0.755), [196, 0, 0, 255], "a cross in the middle of the cell");
    await page.keyboard.press("ArrowUp");
    await expectShown(page, {
      action: "Operation 2 (line 5): deliver from (0, 0)",
      "target-heading": "Target 0, delivered",
    });
    assert.deepEqual(await marks(), [false, true]);
  });
});

test("markup in a file's name or content stays text, even if no operation could be read", async () => {
  const name = "<img src=x onerror=alert(1)>.txt";
  assert.equal(viewSmall("</script><!--", name).status, 1);
  await withPage(browser, "small.html", async (page) => {
    assert.equal(await text(page, "heading"), `${name} for in.txt`);
    assert.match(await text(page, "reason"), /wall '<\/script><!--'/);
    for (const key of ["Space", "ArrowDown", "ArrowRight", "w"]) await page.keyboard.press(key);
    assert.match(await text(page, "action"), /^The judge stops at line 1: .*<\/script>/);
    assert.equal(await text(page, "name"), name);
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

testTwoPlans(browser);
