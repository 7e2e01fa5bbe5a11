// No page shows or keeps the wrong guest, whatever happens to its tab, the card or the service.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { reader } from "./sam.js";
import {
  awaitState,
  docsExample,
  picture,
  RESIDENT,
  serve,
  setHidden,
  shows,
  site,
  start,
  tab,
  tabWithClient,
  until,
} from "./stage.js";

/** @typedef {import("playwright-core").Page} Page */

const RACES = 200;

/** A reader, a service that allows a site, and that site. */
async function desk(/** @type {import("node:test").TestContext} */ t) {
  const [sam, origin] = [await reader(t), await site(t)];
  return { sam, origin, service: await serve(t, sam.address, "--allow-origin", origin) };
}

/** Starts a watch, whose events arrive in the list as a card's name, an error's code or a type. */
async function watchIn(/** @type {Page} */ page, /** @type {string[]} */ events = []) {
  await page.exposeFunction("heard", (/** @type {string} */ event) => events.push(event));
  await page.evaluate(`window.watching = cnid.watch((event) =>
    heard(event.card ? event.card.name : event.error ? event.error.code : event.type))`);
  return events;
}

/** @type {(page: Page) => Promise<void>} */
async function showsNobody(page) {
  assert.equal(await page.locator("dd").count(), 0);
  assert.doesNotMatch(await page.content(), /In date|Expired|测试/);
}

test("a page that is left takes no card, even from the back/forward cache", async (t) => {
  const { sam, origin, service } = await desk(t);
  /** @type {string[]} */
  const log = [];
  /** @type {ReturnType<typeof setInterval> | undefined} */
  let placing;
  t.after(() => clearInterval(placing));
  const collector = await site(t, (text) => {
    log.push(text);
    if (!text.startsWith("B got")) return;
    clearInterval(placing);
    sam.lift();
  });
  /** @type {(script: string) => string} */
  const pageWith = (script) => {
    const say = `const say = (text) => fetch("${collector}/?" + text, { mode: "no-cors" });`;
    const html = `<script src="${service}/cnid.js"></script><script>${say}${script}</script>`;
    return `${origin}/?${encodeURIComponent(html)}`;
  };
  const second = pageWith(`onpageshow = () => {
    // On a stalled computer, A's connection may take more than a moment to close.
    const read = (tries) => cnid.read().catch((error) => tries ? read(tries - 1) : Promise.reject(error));
    read(10).then((card) => "B got " + card.name, (error) => "B " + error.code)
      .then(say).then(() => history.back());
    say("B waits");
  }`);
  const first = pageWith(`let round = 0;
    onpageshow = (event) => {
      if (event.persisted) say("cached");
      cnid.read().then((card) => say("A got " + card.name), (error) => say("A " + error.name));
      const next = () => (round ? history.forward() : location.assign(decodeURIComponent(location.hash.slice(1))));
      setTimeout(() => round < ${RACES} && (next(), round++), 10 + (round % 20));
    }`);
  const page = await tab(t);
  await page.goto(`${first}#${encodeURIComponent(second)}`, { waitUntil: "commit" });
  const count = (/** @type {string} */ text) => log.filter((line) => line === text).length;
  for (let round = 0; round < RACES; round++) {
    await until(() => count("B waits") > round, log);
    // A card that is wholly read as A's connection closes is nobody's, so the guest tries again.
    placing = setInterval(() => {
      if (!sam.text || sam.stage === "read") sam.place("resident", `guest${round}`);
    }, 60);
    await until(() => count(`B got guest${round}`) === 1, log);
  }
  // The browser may drop a page from its cache now and then.
  assert.ok(Math.min(count("cached"), count("A AbortError")) > RACES / 2);
  assert.deepEqual(
    log.filter((line) => line.startsWith("A got")),
    [],
  );
});

test("the docs' form waits, clears old values, and gives way when its tab is hidden", async (t) => {
  const { sam, origin, service } = await desk(t);
  const tabs = [await tab(t), await tab(t)];
  for (const page of tabs) await page.goto(docsExample(0, origin, service));
  await tabs[0].evaluate(() => document.querySelector("button")?.click());
  for (let round = 0; round < RACES; round++) {
    const [left, opened] = round % 2 ? [tabs[1], tabs[0]] : tabs;
    await setHidden(left, true);
    await setHidden(opened, false);
    await opened.evaluate(() => document.querySelector("button")?.click());
    assert.match((await opened.textContent("output")) ?? "", /Place your card/);
    sam.place("resident", `guest${round}`);
    await until(async () => (await opened.inputValue("#name")) === `guest${round}`);
    assert.equal(await left.inputValue("#name"), "");
    sam.lift();
    await opened.evaluate(() => document.querySelector("button")?.click());
    assert.equal(await opened.inputValue("#name"), "");
  }
});

test("the docs' pages say when the script did not load", async (t) => {
  const [origin, page] = [await site(t), await tab(t)];
  for (const index of [0, 1]) {
    await page.goto(docsExample(index, origin, `${origin}/absent`));
    if (index === 0) await page.click("button");
    await shows(page, "读卡服务未运行");
  }
});

test("the docs' kiosk shows each guest, and none after a failure", async (t) => {
  const [{ sam, origin, service }, page] = [await desk(t), await tab(t)];
  await page.goto(docsExample(1, origin, service));
  sam.place("resident");
  await shows(page, "测试甲");
  sam.beforeRead = () => sam.lift();
  sam.place("hmt-permit");
  await shows(page, "Place it again");
  await showsNobody(page);
});

test("a watch tells each thing once, in order, and nothing after it is stopped", async (t) => {
  const { sam, origin, service } = await desk(t);
  const page = await tabWithClient(t, origin, service);
  const events = await watchIn(page);
  /** @type {(...expected: string[]) => Promise<void>} */
  async function hears(...expected) {
    await until(() => events.length >= expected.length, events);
    assert.deepEqual(events.splice(0, expected.length), expected);
  }
  await hears("ready");
  for (let round = 0; round < RACES; round++) {
    sam.place("resident", `guest${round}`);
    await hears(...(round ? ["lifted"] : []), "placed", `guest${round}`);
  }
  sam.lift();
  await hears("lifted", "ready");
  sam.refusal = 0x32;
  sam.place("resident");
  await hears("placed", "CNID_ERR_SAM_CARD_REJECTED");
  await sleep(1000);
  sam.lift();
  await hears("ready");
  await setHidden(page, true);
  await hears("paused");
  await awaitState(service, "idle");
  await setHidden(page, false);
  await hears("ready");
  await page.evaluate("watching.stop()");
  await awaitState(service, "idle");
  await setHidden(page, true);
  assert.deepEqual(events, []);
});

test("our page clears the last guest when the next card comes, and says when it fails", async (t) => {
  const [{ sam, service }, page] = [await desk(t), await tab(t)];
  await page.goto(service);
  for (let round = 0; round < 3; round++) {
    sam.place("resident");
    await shows(page, RESIDENT);
    assert.match((await page.textContent("#announcement")) ?? "", /已读取居民身份证.*In date/);
    sam.beforeRead = async () => {
      await shows(page, "Keep the card still");
      await showsNobody(page);
      if (round === 0) await picture(page, "reading");
      sam.lift();
    };
    sam.place("hmt-permit");
    for (const text of ["未能读取证件", "lay it flat", "CNID_ERR_CARD_LIFTED"])
      await shows(page, text);
    await showsNobody(page);
    await awaitState(service, "waiting");
  }
  await picture(page, "failed");
});

test("our page recovers by itself from every error, and does not spin", async (t) => {
  const [sam, page] = [await reader(t), await tab(t)];
  let service = await start(t, "serve", "--port=0", sam.address);
  let [requests, guests] = [0, 0];
  page.on("request", () => requests++);
  await page.goto(service.address);
  async function servesAGuest() {
    sam.place("resident", `guest${++guests}`);
    await shows(page, `guest${guests}`);
  }
  /** @type {(text: string, name: string) => Promise<void>} */
  async function saysCalmly(text, name) {
    await shows(page, text);
    await showsNobody(page);
    const [began, before] = [performance.now(), requests + sam.connections];
    await picture(page, name);
    await sleep(1500);
    const perSecond = (requests + sam.connections - before) / ((performance.now() - began) / 1000);
    assert.ok(perSecond < 10, `${perSecond} tries a second`);
  }

  await servesAGuest();
  sam.refusal = 0x33;
  sam.place("hmt-permit");
  await saysCalmly("The card was not read", "refused");
  sam.refusal = null;
  await servesAGuest();

  sam.isPlugged = false;
  await saysCalmly("No reader is connected", "unplugged");
  sam.isPlugged = true;
  await servesAGuest();

  await service.stop();
  await saysCalmly("The card service is not answering", "stopped");
  service = await start(t, "serve", `--port=${new URL(service.address).port}`, sam.address);
  await servesAGuest();

  service.signal("SIGSTOP");
  await saysCalmly("It may be paused", "paused");
  service.signal("SIGCONT");
  await servesAGuest();

  const second = await tab(t);
  await second.goto(service.address);
  await shows(second, "The reader is in use");
  await picture(second, "busy");
  await servesAGuest();
  await page.close();
  await shows(second, "Place your card");
  sam.place("resident");
  await shows(second, RESIDENT);
});

test("each card is shown in exactly one of two windows, whichever are visible", async (t) => {
  const { sam, origin, service } = await desk(t);
  const pages = [await tabWithClient(t, origin, service), await tabWithClient(t, origin, service)];
  /** @type {string[]} */
  const events = [];
  for (const page of pages) await watchIn(page, events);
  const guests = Array.from({ length: 2 * RACES }, (_, index) => `guest${index}`);
  for (const [round, guest] of guests.entries()) {
    sam.place("resident", guest);
    if (round >= RACES) {
      await sleep(round % 50);
      await setHidden(pages[round % 2], true);
      await setHidden(pages[1 - (round % 2)], false);
    }
    await until(() => events.includes(guest), events);
  }
  assert.deepEqual(
    events.filter((event) => event.startsWith("guest")),
    guests,
  );
});

test("a read keeps its own time limit when the service is paused, but outwaits a slow card", async (t) => {
  const [sam, origin] = [await reader(t), await site(t)];
  const service = await start(t, "serve", "--port=0", sam.address, "--allow-origin", origin);
  const page = await tabWithClient(t, origin, service.address);
  const read = () =>
    page.evaluate(() =>
      cnid.read({ timeout: 0.1 }).then(
        (card) => card.number,
        (error) => error.code,
      ),
    );
  sam.beforeRead = () => sleep(2000);
  sam.place("resident");
  assert.equal(await read(), RESIDENT);
  service.signal("SIGSTOP");
  assert.equal(await read(), "TOOL_UNREACHABLE");
});
