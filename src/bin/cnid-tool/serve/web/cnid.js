// The client of `cnid-tool serve`. It defines the global `cnid`, whose types are in cnid.d.ts.
// It keeps to what the last browsers for Windows 7 have.
(() => {
  /** Browsers give up on a request after some minutes, so a long wait is made of these. */
  const SLICE_SECONDS = 60;

  /** These end a request, but not a wait that has time left. */
  const PASSING = ["CNID_ERR_NO_CARD", "CNID_ERR_CARD_LIFTED", "CNID_ERR_OTHER_CARD"];

  /** The service puts its own port here when it serves this file. */
  const DEFAULT_URL = "http://127.0.0.1:17490";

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

  /**
   * @param {"GET" | "POST"} method
   * @param {string} path
   * @param {cnid.Options} options
   */
  async function ask(method, path, { url = DEFAULT_URL, signal }) {
    const target = new URL(path, url).href;
    let answer;
    try {
      const response = await fetch(target, {
        method,
        headers: { "X-Cnid": "1" },
        cache: "no-store",
        credentials: "omit",
        signal,
      });
      answer = await response.json();
      if (response.ok) return answer;
    } catch (error) {
      if (signal && signal.aborted) throw error;
    }
    if (answer && answer.error) throw new CnidError(answer.error, answer.message);
    // A browser does not tell a page whether it was refused or nobody listened.
    throw new CnidError(
      "TOOL_UNREACHABLE",
      `无法访问 ${url} 的读卡服务：服务未运行，或未用 --allow-origin 允许此网页。` +
        ` The service at ${url} is not running, or --allow-origin does not name this page.`,
    );
  }

  /** @param {cnid.ReadOptions} options */
  async function read(options = {}) {
    const { timeout = Infinity, details = false, again = false } = options;
    if (!(timeout >= 0)) throw new RangeError("timeout must be 0 or more seconds");
    const end = performance.now() / 1000 + Number(timeout);
    for (;;) {
      const left = Math.max(0, end - performance.now() / 1000);
      const seconds = Math.min(left, SLICE_SECONDS).toFixed(3);
      const query = `timeout=${seconds}&details=${details ? 1 : 0}&again=${again ? 1 : 0}`;
      try {
        return await ask("POST", `/v1/read?${query}`, options);
      } catch (error) {
        const mayPass = error instanceof CnidError && PASSING.includes(error.code);
        if (!mayPass || left <= SLICE_SECONDS) throw error;
      }
    }
  }

  /** @type {typeof cnid} */
  const client = {
    CnidError,
    read,
    status: (options = {}) => ask("GET", "/v1/status", options),
    place: async (kind, options = {}) => {
      await ask("POST", `/v1/sim/place?kind=${encodeURIComponent(kind)}`, options);
    },
  };
  Object.assign(typeof self === "undefined" ? globalThis : self, { cnid: client });
})();
