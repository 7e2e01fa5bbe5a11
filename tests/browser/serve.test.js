// `cnid-tool serve`, its page and cnid.js, in a real browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  awaitState,
  decoder,
  docsExample,
  picture,
  RESIDENT,
  serve,
  setHidden,
  shows,
  site,
  source,
  specimen,
  start,
  tab,
  tabWithClient,
} from "./stage.js";

/** @typedef {import("playwright-core").Page} Page */

const FOREIGNER = "932586198001010029";

/** @type {(page: Page) => Promise<string>} */
const readOrFail = (page) =>
  page.evaluate(() =>
    cnid.read({ timeout: 1 }).then(
      (card) => card.number,
      (error) => error.code,
    ),
  );

test("our page shows each kind, masks it, and clears it", async (t) => {
  const [service, page] = [await serve(t, "sim:resident"), await tab(t)];
  /** @type {string[]} */
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(service) || faults.push(request.url()));
  await page.clock.install();
  await page.goto(service);
  for (const text of [RESIDENT, "测试甲", "正式环境中不得接受"]) await shows(page, text);
  await picture(page, "resident");

  for (const [kind, ...texts] of [
    ["hmt-permit", "H12345678", "Expired"],
    ["foreign-2017", "KAZ110090123105"],
    ["resident", RESIDENT],
    ["foreign-2023", FOREIGNER, "MADDI"],
  ]) {
    await page.click(`button[value=${kind}]`);
    for (const text of texts) await shows(page, text);
    await picture(page, kind);
  }

  await page.check("#mask");
  await shows(page, "932*************29");
  assert.doesNotMatch(await page.content(), /马迪|MADDI|1980|PAK/);
  await page.reload();
  await page.click("button[value=foreign-2023]");
  await shows(page, "932*************29");
  await page.uncheck("#mask");
  await page.clock.fastForward(31_000);
  await shows(page, "Place your card");
  assert.doesNotMatch(await page.content(), /马迪|MADDI|1980|PAK/);
  await picture(page, "waiting");
  assert.deepEqual(faults, []);
});

test("an allowed page on another port fills a form as the docs show", async (t) => {
  const origin = await site(t);
  const service = await serve(t, "sim:resident", "--allow-origin", origin);
  const page = await tab(t);
  await page.goto(docsExample(0, origin, service));
  await page.click("button");
  await page.waitForFunction("document.querySelector('#number').value");
  assert.equal(await page.inputValue("#number"), RESIDENT);
  assert.equal(await readOrFail(page), "CNID_ERR_NO_CARD");

  const aborting = await page.evaluateHandle(() => new AbortController());
  const ended = aborting.evaluate(({ signal }) => cnid.read({ signal }).catch(({ name }) => name));
  await awaitState(service, "waiting");
  assert.equal(await readOrFail(page), "CNID_ERR_BUSY");
  await aborting.evaluate((controller) => controller.abort());
  assert.equal(await ended, "AbortError");
  await awaitState(service, "idle");

  await page.evaluate(() => cnid.place("foreign-2023"));
  const card = await page.evaluate(() => cnid.read({ details: true }));
  const types = source("tool/serve/web/cnid.d.ts");
  const declared = types.match(/interface Card \{(.*?)\n {2}\}/s)?.[1].match(/(?<=^ +)\w+(?=:)/gm);
  assert.deepEqual(Object.keys(card).sort(), [...(declared ?? []), "details"].sort());
});

test("a button reads the same card twice", async (t) => {
  const origin = await site(t);
  const page = await tabWithClient(
    t,
    origin,
    await serve(t, "sim:resident", "--allow-origin", origin),
  );
  for (let press = 0; press < 2; press++) {
    const card = await page.evaluate(() => cnid.read({ again: true, timeout: 0 }));
    assert.equal(card.number, RESIDENT);
  }
});

test("a page that is not allowed gets nothing, and uses up nothing", async (t) => {
  const [allowed, other] = [await site(t), await site(t)];
  const service = await serve(t, "sim:resident", "--allow-origin", allowed);
  const page = await tabWithClient(t, other, service, `<iframe src="${service}"></iframe>`);
  assert.equal(await readOrFail(page), "TOOL_UNREACHABLE");
  const why = (/** @type {{ evaluate: (script: string) => Promise<string> }} */ where) =>
    where.evaluate("cnid.status().catch((error) => error.message)");
  for (const cause of [`--allow-origin ${other}`, "local network", "HTTPS"]) {
    assert.ok((await why(page)).includes(cause), cause);
  }
  assert.doesNotMatch(await why(page), /iframe/);
  const framing = await tab(t);
  await framing.goto(`${allowed}/?${encodeURIComponent(`<iframe src="${page.url()}"></iframe>`)}`);
  assert.match(await why(framing.frames()[1]), /allow="local-network-access"/);
  assert.equal(await page.frames()[1].locator("#prompt").count(), 0);
  await page.evaluate(async (url) => {
    const blind = fetch(`${url}/v1/read`, { method: "POST", mode: "no-cors" });
    await Promise.allSettled([blind, cnid.place("hmt-permit")]);
  }, service);
  assert.equal(await readOrFail(await tabWithClient(t, allowed, service)), RESIDENT);
});

test("our page fills an upright kiosk's screen", async (t) => {
  const [service, page] = [await serve(t, "sim:resident"), await tab(t)];
  await page.setViewportSize({ width: 1080, height: 1920 });
  await page.goto(service);
  await shows(page, RESIDENT);
  const panel = await page.locator("#holder").boundingBox();
  assert.ok(panel && panel.width > 1080 * 0.9 && panel.height > 1920 * 0.6, JSON.stringify(panel));
});

test("a tab closed during a wait does not swallow the next card", async (t) => {
  const reader = await start(t, "simulate");
  const service = await serve(t, reader.address);
  const [first, second] = [await tab(t), await tab(t)];
  await first.goto(service);
  await shows(first, RESIDENT);
  assert.equal(await first.isVisible("#specimens"), false);
  await awaitState(service, "waiting");
  await second.goto(service);
  await shows(second, "The reader is in use");

  await first.close();
  await reader.command("place foreign-2023");
  await shows(second, FOREIGNER);
});

test("a card whose name is markup stays text", async (t) => {
  const [name, address] = ["<b id=x>&lt;甲", "<img id=x src=x onerror=alert(1)>"];
  const card = specimen(t, `name=${name}`, `address=${address}`, "valid_to=长期");
  const reader = await start(t, "simulate", card);
  const page = await tab(t);
  await page.goto(await serve(t, reader.address));
  await shows(page, RESIDENT);
  await shows(page, "In date");
  const values = await page.locator("dd").allTextContents();
  assert.ok(values.includes(name) && values.includes(address), values.join("\n"));
  assert.equal(await page.locator("#x").count(), 0);
});

test("our page shows the photo unless masked, and lets go when hidden", async (t) => {
  const [service, page] = [await serve(t, "sim:resident", "--decoder", decoder(t)), await tab(t)];
  await page.goto(service);
  await page.waitForFunction(() => document.images[0].naturalWidth === 102);
  await picture(page, "photo");
  await page.check("#mask");
  assert.equal(await page.getAttribute("#photo", "src"), null);

  await awaitState(service, "waiting");
  await setHidden(page, true);
  await awaitState(service, "idle");
  assert.equal(await page.locator("dd").count(), 0);
});
