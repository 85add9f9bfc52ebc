// Opens each page in Firefox, to catch what only Chromium accepts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { withFirefox } from "../support/firefox.mjs";
import { RANDOM, mixplan } from "./support.mjs";

/** WebDriver's codes. */
const [ENTER, ESCAPE, END, RIGHT] = ["\uE007", "\uE00C", "\uE010", "\uE014"];

const PAINTED_CANVASES = `return [...document.querySelectorAll("canvas")].map((canvas) =>
  canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))`;

test("in Firefox, both pages draw, and the viewer follows the keys", async () => {
  assert.equal(mixplan("solve", RANDOM[0], "--strategy", "nearest", "-o", "b.txt").status, 0);
  assert.equal(mixplan("view", ...RANDOM, "b.txt", "-o", "two.html").status, 0);
  assert.equal(mixplan("report", `${process.env.ROOT}/bench/results.csv`, "-o", "report.html").status, 0);
  await withFirefox(async (send) => {
    /** @param {string} script */
    const run = (script) => send("ExecuteScript", { script, args: [] });
    /** @param {string} id */
    const shown = (id) => run(`const part = document.getElementById("${id}"); return part.value ?? part.textContent`);
    /** @param {string} keys */
    const type = (keys) => {
      const actions = [...keys].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
      return send("PerformActions", { actions: [{ type: "key", id: "keyboard", actions }] });
    };

    for (const file of ["report.html", "two.html"]) {
      await send("Navigate", { url: pathToFileURL(file).href });
      const painted = await run(PAINTED_CANVASES);
      assert.ok(painted.length >= 4 && painted.every(Boolean), `${file}: ${painted}`);
    }
    await type(`t12${ENTER}`);
    assert.equal(await shown("target-heading-b"), "Target 12, delivered");
    assert.equal(await run("return location.hash"), "#target=12");
    await type(`t99${ESCAPE}`);
    assert.equal(await shown("target"), "12");
    await type(`p${RIGHT}`);
    assert.match(await shown("probe"), /^\(\d+, \d+\): /);
    await type(END);
    assert.equal((await shown("score-so-far-b")).replace("So far", "Score"), await shown("score-b"));
  });
});
