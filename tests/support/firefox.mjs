// Drives a headless Firefox through Marionette, its own remote control, on the loopback interface.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {(command: string, parameters?: object) => Promise<any>} Send */

/** Any free port for Marionette, and no networking of the browser's own. */
const PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

/** Yields the messages, which come as LENGTH:JSON. @param {import("node:net").Socket} socket */
async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(":") + 1;
    const end = start + parseInt(bytes.toString("ascii", 0, start));
    if (!start || bytes.length < end) continue;
    yield JSON.parse(bytes.toString("utf8", start, end));
    bytes = bytes.subarray(end);
  }
}

/** @param {number} port @returns {Promise<Send>} */
async function connectMarionette(port) {
  const socket = connect(port, "127.0.0.1");
  const messages = messagesOf(socket);
  await messages.next(); // the greeting
  return async (command, parameters = {}) => {
    const message = JSON.stringify([0, 0, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result?.value;
  };
}

/** Starts the browser that $FIREFOX names, and hands `use` a way to send it WebDriver's commands.
 * @param {(send: Send) => Promise<void>} use */
export async function withFirefox(use) {
  const profile = resolve(mkdtempSync("firefox-"));
  const lines = Object.entries(PREFERENCES).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`);
  writeFileSync(`${profile}/user.js`, lines.join(""));
  const flags = ["--headless", "--marionette", "--offline", "--no-remote", "--profile", profile];
  const firefox = spawn(process.env.FIREFOX ?? "firefox-esr", flags, {
    env: { ...process.env, HOME: profile },
    stdio: "ignore",
  });
  const exited = once(firefox, "exit");
  try {
    const portFile = `${profile}/MarionetteActivePort`;
    const readPort = () => (existsSync(portFile) ? Number(readFileSync(portFile, "utf8")) : 0);
    for (const deadline = Date.now() + 120000; !readPort(); await sleep(100))
      if (firefox.exitCode !== null || Date.now() > deadline) throw new Error("Firefox did not start");
    const send = await connectMarionette(readPort());
    await send("NewSession");
    await use(send);
  } finally {
    firefox.kill();
    await exited;
  }
}
