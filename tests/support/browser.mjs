// Opens the program's pages in a real Chromium, with no network.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {import("playwright-core").Page} Page */

/** Starts the browser that $CHROMIUM names, or else the `chromium` on the PATH. */
export function launchBrowser() {
  const lookUp = ["-c", 'command -v "${CHROMIUM:-chromium}"'];
  const executablePath = execFileSync("sh", lookUp, { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Opens a file and hands the page to `use`. Fails if the page throws, logs an error, opens a dialog or asks for
 * anything beyond its own file.
 * @param {Browser} browser
 * @param {string} file
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function withPage(browser, file, use, options = {}) {
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 }, ...options });
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(`threw ${error.stack}`));
  page.on("console", (message) => message.type() === "error" && problems.push(`logged ${message.text()}`));
  page.on("request", (request) => request.url().startsWith(address) || problems.push(`asked for ${request.url()}`));
  page.on("dialog", (dialog) => {
    problems.push(`opened the dialog ${dialog.message()}`);
    return dialog.dismiss();
  });
  try {
    await page.goto(address);
    if (!problems.length) await use(page);
  } finally {
    await page.close();
  }
  if (problems.length) throw new Error(`${file} ${problems.join("; ")}`);
}
