// What the viewer's browser tests share: small plans, and ways to read the screen.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/** @typedef {import("playwright-core").Page} Page */

// Cyan and magenta on two rows of two cells. The top row starts as one well.
export const SMALL = "2 2 2 20 10\n1 0 0\n0 1 0\n0.5 0.5 0\n0.25 0.75 0\n";
export const WALLS = "0\n1\n1 1\n";
/** Two grams make target 0. What is left, and one more gram, miss target 1, and a gram stays over. */
export const MIXING = `${WALLS}1 0 0 0\n1 0 0 1\n2 0 0\n4 0 0 0 1\n1 1 0 1\n4 0 0 1 0\n2 0 0\n`;
export const RANDOM = ["in", "out"].map((end) => `${process.env.ROOT}/tests/data/judge/random-20x20.${end}`);

/** @param {string[]} words */
export const mixplan = (...words) => spawnSync("mixplan", words, { encoding: "utf8" });

/** @param {string} plan @param {string} [name] */
export function viewSmall(plan, name = "plan.txt") {
  writeFileSync("in.txt", SMALL);
  writeFileSync(name, plan);
  return mixplan("view", "in.txt", name, "-o", "small.html");
}

/** @param {Page} page @param {string} id */
export const text = async (page, id) => (await page.textContent(`#${id}`)) ?? "";

/** @param {Page} page @param {string} id */
export const number = async (page, id) => Number(await page.inputValue(`#${id}`));

/** The palette's pixel at these fractions of its size, as [red, green, blue, opacity].
 * @param {Page} page @param {number} across @param {number} down */
export function pixel(page, across, down) {
  return page.evaluate(
    ([x, y]) => {
      const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("palette"));
      return [...(canvas.getContext("2d")?.getImageData(x * canvas.width, y * canvas.height, 1, 1).data ?? [])];
    },
    [across, down],
  );
}

/** @param {Page} page @param {string[]} keys */
export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** @param {Page} page @param {Record<string, string>} wanted the text of elements, or the value of fields, by id */
export async function expectShown(page, wanted) {
  const shown = await page.evaluate(
    (ids) =>
      ids
        .map((id) => document.getElementById(id))
        .map((part) => [part?.id, part instanceof HTMLInputElement ? part.value : part?.innerText]),
    Object.keys(wanted),
  );
  assert.deepEqual(Object.fromEntries(shown), wanted);
}

/** @param {Page} page @param {string} hash */
export const expectAddress = (page, hash) => page.waitForFunction((wanted) => location.hash === wanted, hash);

/** How many of a canvas's pixels have exactly the colour that the theme gives this name.
 * @param {Page} page @param {string} id @param {string} name */
export function countPixels(page, id, name) {
  return page.evaluate(
    ([id, name]) => {
      const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById(id));
      const wanted = parseInt(getComputedStyle(canvas).getPropertyValue(`--${name}`).trim().slice(1) + "ff", 16);
      const image = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new DataView(image?.data.buffer ?? new ArrayBuffer(0));
      let count = 0;
      for (let at = 0; at < pixels.byteLength; at += 4) count += Number(pixels.getUint32(at) === wanted);
      return count;
    },
    [id, name],
  );
}
