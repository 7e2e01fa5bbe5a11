// What a test sets up: the tool, a site of its own and a tab. Each ends with the test.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

/** @typedef {import("node:test").TestContext} Test */

/** @typedef {import("playwright-core").Page} Page */

export const RESIDENT = "11010519491231002X";

const TOOL = process.env.CNID_TOOL ?? assert.fail("run this through run.sh");

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  ignoreDefaultArgs: ["--disable-back-forward-cache"],
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
after(() => browser.close());

/**
 * Starts the tool. Its first line is an address, and it answers each command with a line.
 * @param {Test} test
 * @param {string[]} args
 */
export async function start(test, ...args) {
  const child = spawn(TOOL, [...args, "--lang=en"], { stdio: ["pipe", "pipe", "inherit"] });
  // A paused process takes no gentler signal.
  test.after(() => child.kill("SIGKILL"));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const line = async () => String((await lines.next()).value ?? assert.fail("the tool ended"));
  return {
    address: await line(),
    signal: (/** @type {NodeJS.Signals} */ name) => child.kill(name),
    stop: () => child.kill() && once(child, "exit"),
    command: (/** @type {string} */ text) => {
      child.stdin.write(`${text}\n`);
      return line();
    },
  };
}

/**
 * @param {Test} test
 * @param {string[]} args
 */
export async function serve(test, ...args) {
  return (await start(test, "serve", "--port=0", ...args)).address;
}

/**
 * @param {Test} test
 * @param {string} name
 */
function scratchFile(test, name) {
  const folder = mkdtempSync(join(tmpdir(), "cnid-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

/**
 * The stand-in photo decoder of the C++ tests.
 * @param {Test} test
 */
export function decoder(test) {
  const file = scratchFile(test, "decoder.so");
  const cwd = new URL("../../cpp-tests/fakes", import.meta.url);
  execFileSync("cc", ["-shared", "-fPIC", "-o", file, "unpack.c"], { cwd });
  return file;
}

/**
 * The file of a resident's card with these fields.
 * @param {Test} test
 * @param {string[]} fields
 */
export function specimen(test, ...fields) {
  const file = scratchFile(test, "card.bin");
  const settings = fields.map((field) => `--set=${field}`);
  execFileSync(TOOL, ["specimen", "resident", "--output", file, ...settings]);
  return file;
}

/**
 * The origin of a site on another port, whose page is whatever its query holds.
 * @param {Test} test
 * @param {(query: string) => void} hear
 */
export async function site(test, hear = () => {}) {
  const server = createServer((request, response) => {
    response.setHeader("Content-Type", "text/html; charset=utf-8");
    const query = decodeURIComponent(request.url?.split("?")[1] ?? "");
    hear(query);
    response.end(query);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
}

/** @param {Test} test */
export async function tab(test) {
  const page = await browser.newPage();
  test.after(() => page.close());
  return page;
}

/**
 * A tab on `origin` that has loaded the service's cnid.js.
 * @param {Test} test
 * @param {string} origin
 * @param {string} service
 */
export async function tabWithClient(test, origin, service, html = "") {
  const page = await tab(test);
  const script = `<script src="${service}/cnid.js"></script>`;
  await page.goto(`${origin}/?${encodeURIComponent(script + html)}`);
  return page;
}

/**
 * @param {string} service
 * @param {cnid.Status["state"]} state
 */
export async function awaitState(service, state) {
  for (let tries = 0; tries < 1000; tries++) {
    if ((await (await fetch(`${service}/v1/status`)).json()).state === state) return;
    await sleep(20);
  }
  assert.fail(`the service is never ${state}`);
}

/**
 * @param {() => boolean | Promise<boolean>} isSo
 * @param {string[]} log Its end is shown on a failure.
 */
export async function until(isSo, log = []) {
  for (const end = performance.now() + 30_000; !(await isSo()); await sleep(2)) {
    assert.ok(performance.now() < end, `never ${isSo}\n${log.slice(-12).join("\n")}`);
  }
}

/** @type {(page: Page, text: string) => Promise<void>} */
export const shows = (page, text) => page.getByText(text).first().waitFor();

/** @type {(page: Page, isHidden: boolean) => Promise<void>} A headless tab is never hidden. */
export const setHidden = (page, isHidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, isHidden);

/** @type {(path: string) => string} */
export const source = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** @type {(index: number, origin: string, service: string) => string} The URL of a page of the docs. */
export function docsExample(index, origin, service) {
  const [html, inChinese] = ["docs/serve.md", "docs/serve.zh-CN.md"].map(
    (path) => [...source(path).matchAll(/```html\n(.*?)```/gs)][index][1],
  );
  assert.equal(inChinese, html);
  return `${origin}/?${encodeURIComponent(html.replace("http://127.0.0.1:17490", service))}`;
}

/** @type {(page: Page, name: string) => Promise<void>} */
export async function picture(page, name) {
  const folder = process.env.CNID_SCREENSHOTS;
  const screens = [
    [360, 640],
    [1080, 1920],
    [840, 600],
  ];
  for (const [width, height] of folder ? screens : []) {
    await page.setViewportSize({ width, height });
    await page.screenshot({ path: `${folder}/${name}-${width}.png`, fullPage: true });
  }
}
