// The viewer with two plans: side by side, on a narrow screen, and in the dark.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { withPage } from "../support/browser.mjs";
import { MIXING, SMALL, WALLS, countPixels, expectAddress, expectShown, mixplan, press } from "./support.mjs";

/** Gives target 0 pure cyan, throws a gram away, and gives target 1 pure magenta. */
const CRUDE = `${WALLS}1 0 0 0\n2 0 0\n1 0 0 0\n3 0 0\n1 0 0 1\n2 0 0\n`;
const LONG_NAME = `${"a-long-name".repeat(8)}.txt`;

/** @param {string} second @param {string} name */
function viewBeside(second, name) {
  for (const [file, content] of [
    ["in.txt", SMALL],
    ["a.txt", MIXING],
    [name, second],
  ])
    writeFileSync(file, content);
  return mixplan("view", "in.txt", "a.txt", name, "-o", "two.html");
}

/** @param {import("playwright-core").Browser} browser */
export function testTwoPlans(browser) {
  test("two plans keep to the same target, with their running scores and largest differences", async () => {
    assert.equal(viewBeside(CRUDE, "b.txt").status, 0);
    await withPage(browser, "two.html", async (page) => {
      const [a, b] = [await page.locator("#palette").boundingBox(), await page.locator("#palette-b").boundingBox()];
      assert.ok(a && b && a.y === b.y && a.x + a.width <= b.x, "side by side");
      await expectShown(page, {
        heading: "a.txt and b.txt for in.txt",
        score: "Score 1,190",
        "score-b": "Score 10,618",
        differences: "Target 0\t0\t7,071\t−7,071\nTarget 1\t1,189\t3,546\t−2,357",
      });
      await press(page, "d");
      await expectShown(page, {
        action: "Operation 3 (line 6): deliver from (0, 0)",
        "action-b": "Operation 2 (line 5): deliver from (0, 0)",
        "score-reading": "After target 0: A 1 point; B 7,072 points",
        "gap-reading": "After target 0: −7,071 points",
      });
      await press(page, "s", "ArrowRight", "ArrowRight");
      await expectShown(page, {
        operation: "4",
        "score-so-far-b": "So far 7,082",
        "target-heading": "Target 1, being mixed",
        action: "Operation 5 (line 8): add tube 1 at (1, 0)",
      });
      await expectAddress(page, "#operation=4&plan=B");
      await press(page, "p", "p");
      await expectShown(page, { "probe-b": "(0, 0): 0.0000000 of 2 g" });
      assert.equal(await page.evaluate("document.activeElement.id"), "palette");
      await page.click("#differences tr:last-child button");
      await expectShown(page, { "score-so-far": "So far 1,190", "score-so-far-b": "So far 10,618" });
      await page.evaluate(() => (location.hash = "operation=3"));
      await page.locator("#target-heading-b", { hasText: "Target 0, delivered" }).waitFor();
      await expectShown(page, { operation: "3", "score-so-far-b": "So far 7,072" });
    });
  });

  test("at 400 px, a second plan's fault shows, nothing overflows, and the page follows dark mode", async () => {
    const { status, stderr } = viewBeside(`${WALLS}2 1 1\n`, LONG_NAME);
    assert.equal(status, 1);
    assert.ok(stderr.startsWith(`${LONG_NAME}:4: illegal plan at operation 1`));
    const phone = { viewport: { width: 400, height: 800 }, hasTouch: true };
    await withPage(
      browser,
      "two.html",
      async (page) => {
        await expectShown(page, {
          "action-b": "Operation 1 (line 4) is refused: deliver from (1, 1)",
          "target-heading": "Target 0, delivered",
          differences: "",
        });
        assert.deepEqual(
          [await page.isVisible("#difference-table"), await page.isVisible("#no-differences")],
          [false, true],
        );
        assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 400);
        for (const id of ["palette", "palette-b", "score-plot"]) {
          const box = await page.locator(`#${id}`).boundingBox();
          assert.ok(box && box.width >= 340 && box.height >= 150, id);
        }
        await page.tap("#palette-b", { position: { x: 300, y: 300 } });
        await expectShown(page, { "probe-b": "(1, 1): 0.0000000 of 1 g" });
        assert.ok((await page.evaluate("scrollY")) > 0);
        assert.equal((await page.locator("nav").boundingBox())?.y, 0, "the controls stay in reach");
        await page.tap("#next-target");
        await expectShown(page, {
          "target-heading": "Target 1, delivered",
          "target-heading-b": "Target 1, never delivered",
        });

        await page.emulateMedia({ colorScheme: "dark" });
        await page.waitForFunction('Chart.getChart("score-plot").data.datasets[0].borderColor === "#6cb6ff"');
        assert.equal(
          await page.evaluate("getComputedStyle(document.documentElement).backgroundColor"),
          "rgb(21, 24, 30)",
        );
        assert.ok((await countPixels(page, "palette", "ink")) > 1000, "the walls are drawn again, in the light ink");
      },
      phone,
    );
  });
}
