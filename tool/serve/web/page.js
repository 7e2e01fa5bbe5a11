// The page at /. A card's text reaches it only as text nodes, and no card is stored.

/** @typedef {[zh: string, en: string]} Words */
/** @typedef {cnid.Card & { details: cnid.Details }} Card */

const SECONDS_SHOWN = 30;
const SECONDS_OF_FAILURE = 8;
const HIDDEN = "***";
/** The page may have been opened as localhost. */
const url = location.origin;

/** @type {Record<cnid.Details["validity"], Words>} */
const VALIDITY = {
  VALID: ["在有效期内", "In date"],
  EXPIRED: ["已过期", "Expired"],
  NOT_YET_VALID: ["尚未生效", "Not yet valid"],
  UNKNOWN: ["有效期无法识别", "Dates unreadable"],
};
const SEX = { 0: "未知 Unknown", 1: "男 Male", 2: "女 Female", 9: "未说明 Unstated" };

/** @typedef {[headline: Words, advice: Words]} Notice */
/** @type {Notice} */
const WAITING = [
  ["请放置证件", "Place your card"],
  ["已读过的证件请先拿开再放。", "If it has been read, lift it first."],
];
/** @type {Notice} */
const READING = [
  ["正在读卡", "Reading"],
  ["请勿移动证件。", "Keep the card still."],
];
/** @type {Record<string, Notice>} By the error's code, or else by the event's type. */
const NOTICES = {
  failed: [
    ["未能读取证件", "The card was not read"],
    [
      "请拿开证件，再平放在读卡器上，不要移动。",
      "Lift it, then lay it flat on the reader and keep it still.",
    ],
  ],
  CNID_ERR_OTHER_CARD: [
    ["这不是身份证件", "This is not an ID card"],
    ["请拿开其他卡片，只放身份证件。", "Take other cards away, and place only the ID card."],
  ],
  fault: [
    ["读卡器出现故障", "The reader is not working"],
    [
      "请重新插拔读卡器；仍无效请联系技术人员。",
      "Unplug it and plug it in again. If that fails, call support.",
    ],
  ],
  CNID_ERR_NO_READER: [
    ["未连接读卡器", "No reader is connected"],
    ["请插好读卡器，之后会自动继续。", "Plug the reader in. This page then goes on by itself."],
  ],
  CNID_ERR_BUSY: [
    ["读卡器正被占用", "The reader is in use"],
    ["请关闭正在读卡的其他窗口或程序。", "Close the other window or program that reads cards."],
  ],
  TOOL_UNREACHABLE: [
    ["读卡服务没有应答", "The card service is not answering"],
    ["正在重试；持续如此请联系技术人员。", "This page keeps trying. If it lasts, call support."],
  ],
};

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const mask = /** @type {HTMLInputElement} */ (element("mask"));

/** @type {{ card: Card, until: number } | null} */
let shown = null;
/** @type {ReturnType<typeof setTimeout> | undefined} Ends the message of a failed read. */
let failureTimer;

/**
 * @param {HTMLElement} target
 * @param {Words} words
 */
function say(target, [zh, en]) {
  const english = Object.assign(document.createElement("span"), { lang: "en", textContent: en });
  target.textContent = `${zh} `;
  target.append(english);
  return target;
}

/**
 * @param {Card} card
 * @returns {[label: Words, value: string, masked?: string][]}
 */
function rows(card) {
  const { masked } = card.details;
  const from = card.valid_from || card.valid_from_text;
  const to = card.long_term ? "长期 Long term" : card.valid_to || card.valid_to_text;
  return [
    [["姓名", "Name"], card.name, masked.name],
    [["证件号码", "Number"], card.number, masked.number],
    [["英文姓名", "English name"], card.english_name === card.name ? "" : card.english_name],
    [["性别", "Sex"], SEX[card.sex], SEX[card.sex]],
    [["出生日期", "Birth"], card.birth || card.birth_text],
    [["民族", "Ethnicity"], card.ethnicity || card.ethnicity_code],
    [["国籍", "Nationality"], `${card.nationality} ${card.nationality_code}`.trim()],
    [["住址", "Address"], card.address],
    [["有效期限", "Valid"], `${from} – ${to}`],
    [["签发机关", "Authority"], card.authority || card.authority_code],
    [["通行证号码", "Pass number"], card.pass_number],
    [["既往号码", "Previous number"], `${card.previous_number} ${card.previous_number_alt}`.trim()],
  ];
}

/** @param {Card} card */
function draw(card) {
  const { kind, validity, warnings } = card.details;
  say(element("kind"), [kind.zh, kind.en]);
  say(element("validity"), VALIDITY[validity]).dataset.state = validity;
  for (const [label, value, masked = HIDDEN] of rows(card).filter((row) => row[1])) {
    const row = element("fields").appendChild(document.createElement("div"));
    row.append(say(document.createElement("dt"), label));
    row.appendChild(document.createElement("dd")).textContent = mask.checked ? masked : value;
  }
  const notes = [...warnings];
  if (card.photo_error) {
    const { error: name, message } = card.photo_error;
    notes.push({ name, suspect: false, zh: "无法显示相片。", en: `No photo: ${message}` });
  }
  for (const { zh, en, suspect } of notes) {
    const item = element("warnings").appendChild(say(document.createElement("li"), [zh, en]));
    item.classList.toggle("suspect", suspect);
  }
  if (card.photo && !mask.checked) {
    element("photo").setAttribute("src", `data:image/bmp;base64,${card.photo}`);
    element("photo").hidden = false;
  }
}

function render() {
  for (const id of ["kind", "validity", "fields", "warnings"]) element(id).textContent = "";
  element("photo").removeAttribute("src");
  element("photo").hidden = true;
  element("holder").hidden = !shown;
  element("prompt").hidden = !!shown;
  if (shown) draw(shown.card);
}

function clear() {
  shown = null;
  element("announcement").textContent = "";
  render();
}

function countDown() {
  if (!shown) return;
  const left = Math.ceil((shown.until - performance.now()) / 1000);
  if (left <= 0) clear();
  else say(element("countdown"), [`${left} 秒后清除`, `Clears in ${left} s`]);
}

/**
 * @param {"waiting" | "reading" | "failed" | "fault"} state
 * @param {Notice} notice
 * @param {cnid.CnidError} [error] For an engineer.
 */
function prompt(state, [headline, advice], error) {
  clearTimeout(failureTimer);
  element("prompt").dataset.state = state;
  say(element("headline"), headline);
  say(element("advice"), advice);
  element("detail").textContent = error ? `${error.code}: ${error.message}` : "";
}

/** @param {Card} card */
function show(card) {
  shown = { card, until: performance.now() + SECONDS_SHOWN * 1000 };
  render();
  countDown();
  prompt("waiting", WAITING);
  // A kiosk may speak aloud, so this names no one.
  const [{ kind }, [zh, en]] = [card.details, VALIDITY[card.details.validity]];
  say(element("announcement"), [`已读取${kind.zh}，${zh}。`, `Card read: ${kind.en}. ${en}.`]);
}

async function describeService() {
  const { address, simulated } = await cnid.status({ url });
  element("service").textContent = `cnid · ${address}`;
  element("specimens").hidden = !simulated;
}

/** @param {cnid.WatchEvent<Card>} event */
function hear(event) {
  const { state } = element("prompt").dataset;
  if (!state || state === "fault") describeService().catch(() => {});
  // The last holder must not pass for one whose card is being read, or has just failed.
  if (event.type !== "ready" && event.type !== "lifted") clear();

  if (event.type === "card") show(event.card);
  else if (event.type === "placed") prompt("reading", READING);
  else if ("error" in event) {
    prompt(event.type, NOTICES[event.error.code] || NOTICES[event.type], event.error);
  } else if (state !== "failed") prompt("waiting", WAITING);
  else {
    clearTimeout(failureTimer);
    failureTimer = setTimeout(() => prompt("waiting", WAITING), SECONDS_OF_FAILURE * 1000);
  }
}

/** A browser may forbid storage, and then the setting lasts only for this visit. */
function keepMask() {
  try {
    mask.checked = localStorage.getItem("mask") === "true";
    mask.addEventListener("change", () => localStorage.setItem("mask", String(mask.checked)));
  } catch (_) {}
}

keepMask();
mask.addEventListener("change", render);
element("clear").addEventListener("click", clear);
for (const button of element("specimens").querySelectorAll("button")) {
  const kind = /** @type {cnid.Specimen} */ (button.value);
  // The watch tells of a service that cannot be reached.
  button.addEventListener("click", () => cnid.place(kind, { url }).catch(() => {}));
}
setInterval(countDown, 250);
cnid.watch(hear, { url, details: true });
