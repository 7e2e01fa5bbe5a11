// The client of `cnid-tool serve`. It defines the global `cnid`, whose types are in cnid.d.ts.
// It keeps to ES2018 and to what Chromium 66 has.
(() => {
  /** Browsers give up on a request after some minutes, so a long wait is made of these. */
  const SLICE_SECONDS = 60;

  /** A service that is running answers, or sends a watch a line, well within this. */
  const SILENCE_SECONDS = 4;

  /** How long the service itself lets a read that has begun outlast its timeout. */
  const OVERTIME_SECONDS = 30;

  /** A watch connects again after this. */
  const RETRY_SECONDS = 1;

  /** These end a request, but not a wait that has time left. */
  const PASSING = ["CNID_ERR_NO_CARD", "CNID_ERR_CARD_LIFTED", "CNID_ERR_OTHER_CARD"];

  /** The service puts its own port here when it serves this file. */
  const DEFAULT_URL = "http://127.0.0.1:17490";

  /** A worker or Node.js has no page. */
  const page = typeof document === "undefined" ? null : document;

  class CnidError extends Error {
    /**
     * @param {string} code
     * @param {string} message
     */
    constructor(code, message) {
      super(message);
      this.name = "CnidError";
      this.code = code;
    }
  }

  /** A browser does not tell a page why, so this names each cause that can apply to it. */
  function unreachable(/** @type {string} */ url) {
    const origin = typeof location === "undefined" ? "" : location.origin;
    const zh = ["服务未运行"];
    const en = ["it is not running"];
    if (origin && origin !== new URL(url).origin) {
      zh.push(`启动时未加 --allow-origin ${origin}`, "浏览器未允许此网站访问本地网络");
      en.push(
        `it was started without --allow-origin ${origin}`,
        "the browser has not given this site its permission for the local network",
      );
      if (origin.startsWith("http:")) {
        zh.push("公网网站未使用 HTTPS");
        en.push("a public site does not use HTTPS");
      }
      if (page && window.top !== window) {
        zh.push('iframe 缺少 allow="local-network-access"');
        en.push('the iframe lacks allow="local-network-access"');
      }
    }
    return new CnidError(
      "TOOL_UNREACHABLE",
      `无法访问 ${url} 的读卡服务。可能的原因：${zh.join("；")}。` +
        ` The service at ${url} cannot be reached. It may be that ${en.join("; or ")}.`,
    );
  }

  const silent = (/** @type {string} */ url) =>
    new CnidError(
      "TOOL_UNREACHABLE",
      `${url} 的读卡服务没有应答，可能已被暂停。 The service at ${url} does not answer. It may be paused.`,
    );

  /**
   * One request. It is aborted by the caller's signal, by leaving the page, or by its time limit.
   * A page in the back/forward cache would otherwise take a card that is meant for the next page.
   */
  class Call {
    /** @param {cnid.Options} options */
    constructor({ url = DEFAULT_URL, signal }) {
      this.url = url;
      this.outer = signal;
      this.controller = new AbortController();
      this.abort = () => this.controller.abort();
      this.isLate = false;
      /** @type {ReturnType<typeof setTimeout> | undefined} */
      this.timer = undefined;
      if (signal && signal.aborted) this.abort();
      if (signal) signal.addEventListener("abort", this.abort);
      if (page) window.addEventListener("pagehide", this.abort);
    }

    /**
     * @param {number} seconds
     * @param {() => void} [then] What happens when they have passed. By default it gives up.
     */
    limit(seconds, then = () => this.giveUp()) {
      clearTimeout(this.timer);
      if (!this.controller.signal.aborted) this.timer = setTimeout(then, seconds * 1000);
    }

    giveUp() {
      this.isLate = !this.controller.signal.aborted;
      this.abort();
    }

    /**
     * @template T
     * @param {"GET" | "POST"} method
     * @param {string} path
     * @param {(response: Response) => Promise<T>} take Gets a reply that is no error.
     */
    async run(method, path, take) {
      const { signal } = this.controller;
      const target = new URL(path, this.url).href;
      let refusal;
      try {
        const headers = { "X-Cnid": "1" };
        const response = await fetch(target, {
          method,
          headers,
          cache: "no-store",
          credentials: "omit",
          signal,
        });
        const answer = await (response.ok ? take(response) : response.json());
        if (response.ok && !signal.aborted) return /** @type {T} */ (answer);
        refusal = answer;
      } catch (_) {
        // The cause is worked out below, since fetch gives none.
      } finally {
        clearTimeout(this.timer);
        if (this.outer) this.outer.removeEventListener("abort", this.abort);
        if (page) window.removeEventListener("pagehide", this.abort);
      }
      if (this.isLate) throw silent(this.url);
      if (signal.aborted) {
        const reason = this.outer && this.outer.aborted ? this.outer.reason : undefined;
        throw reason === undefined ? new DOMException("The wait was ended.", "AbortError") : reason;
      }
      if (refusal && refusal.error) throw new CnidError(refusal.error, refusal.message);
      throw unreachable(this.url);
    }
  }

  /**
   * @param {"GET" | "POST"} method
   * @param {string} path
   * @param {cnid.Options} options
   */
  function ask(method, path, options) {
    // It has no limit of its own, since the browser may be asking the user for permission.
    return new Call(options).run(method, path, (response) => response.json());
  }

  /**
   * A read that has begun may outlast its timeout, so the call ends early only if the service is silent.
   * @param {number} seconds
   * @param {cnid.ReadOptions} options
   */
  function readFor(seconds, options) {
    const flags = `details=${options.details ? 1 : 0}&again=${options.again ? 1 : 0}`;
    const call = new Call(options);
    call.limit(seconds + 1, () => {
      call.limit(SILENCE_SECONDS);
      const running = ask("GET", "/v1/status", { url: call.url, signal: call.controller.signal });
      running.then(
        () => call.limit(OVERTIME_SECONDS),
        () => {},
      );
    });
    const path = `/v1/read?timeout=${seconds.toFixed(3)}&${flags}`;
    return call.run("POST", path, (response) => response.json()).finally(call.abort);
  }

  /** @param {cnid.ReadOptions} options */
  async function read(options = {}) {
    const { timeout = Infinity } = options;
    if (!(timeout >= 0)) throw new RangeError("timeout must be 0 or more seconds");
    const end = performance.now() / 1000 + Number(timeout);
    for (;;) {
      const left = Math.max(0, end - performance.now() / 1000);
      try {
        return await readFor(Math.min(left, SLICE_SECONDS), options);
      } catch (error) {
        const mayPass = error instanceof CnidError && PASSING.includes(error.code);
        if (!mayPass || left <= SLICE_SECONDS) throw error;
      }
    }
  }

  /**
   * Follows one connection until it fails or is aborted.
   * @param {Call} call
   * @param {boolean | undefined} details
   * @param {(event: cnid.WatchEvent) => void} tell
   */
  function follow(call, details, tell) {
    call.limit(SILENCE_SECONDS);
    return call.run("POST", `/v1/watch?details=${details ? 1 : 0}`, async (response) => {
      const body = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
      const decoder = new TextDecoder();
      for (let rest = ""; ; ) {
        const { done, value } = await body.read();
        if (done) throw new Error("the service ended the watch");
        call.limit(SILENCE_SECONDS);
        const lines = (rest + decoder.decode(value, { stream: true })).split("\n");
        rest = lines.pop() || "";
        for (const line of lines) {
          if (call.controller.signal.aborted || (page && page.hidden)) return;
          if (!line) continue;
          const { type, id, card, error, message } = JSON.parse(line);
          if (card) {
            // Without this receipt, the service offers the card to the next page that watches.
            const receipt = new URL(`/v1/taken?id=${id}`, call.url).href;
            fetch(receipt, { method: "POST", credentials: "omit", keepalive: true }).catch(
              () => {},
            );
            tell({ type, card });
          } else {
            tell(error ? { type, error: new CnidError(error, message) } : { type });
          }
        }
      }
    });
  }

  /**
   * @param {(event: cnid.WatchEvent) => void} listener
   * @param {cnid.WatchOptions} options
   */
  function watch(listener, { url = DEFAULT_URL, signal, details } = {}) {
    if (typeof listener !== "function") throw new TypeError("the listener must be a function");
    /** @type {Call | null} */
    let call = null;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let retry;
    let [isStopped, last] = [false, ""];

    /** @param {cnid.WatchEvent} event */
    function tell(event) {
      const key = "error" in event ? event.error.code : event.type;
      if (isStopped || (key === last && event.type !== "card")) return;
      last = key;
      try {
        listener(event);
      } catch (error) {
        // It shows in the console, and the watch goes on.
        setTimeout(() => {
          throw error;
        });
      }
    }

    function disconnect() {
      clearTimeout(retry);
      if (call) call.abort();
      call = null;
    }

    function pause() {
      disconnect();
      tell({ type: "paused" });
    }

    function resume() {
      if (page && page.hidden) return pause();
      if (call || isStopped) return;
      const own = new Call({ url });
      call = own;
      follow(own, details, tell)
        .catch(
          (error) => call === own && error instanceof CnidError && tell({ type: "fault", error }),
        )
        .then(() => {
          if (call !== own) return;
          disconnect();
          retry = setTimeout(resume, RETRY_SECONDS * 1000);
        });
    }

    /** @param {"addEventListener" | "removeEventListener"} change */
    function listen(change) {
      if (signal) signal[change]("abort", stop);
      if (!page) return;
      page[change]("visibilitychange", resume);
      window[change]("pageshow", resume);
      window[change]("pagehide", pause);
    }

    function stop() {
      isStopped = true;
      disconnect();
      listen("removeEventListener");
    }

    // A wrong URL throws here, and not at each try.
    new URL(url);
    listen("addEventListener");
    if (signal && signal.aborted) stop();
    // The listener is never called before watch() has returned.
    retry = setTimeout(resume);
    return { stop };
  }

  const client = /** @type {typeof cnid} */ ({
    CnidError,
    read,
    watch,
    status: (options = {}) => ask("GET", "/v1/status", options),
    place: async (kind, options = {}) => {
      await ask("POST", `/v1/sim/place?kind=${encodeURIComponent(kind)}`, options);
    },
  });
  Object.assign(typeof self === "undefined" ? globalThis : self, { cnid: client });
})();
