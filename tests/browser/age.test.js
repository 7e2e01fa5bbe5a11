// cnid.js keeps to the JavaScript that Chromium 66 has.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const TSC = fileURLToPath(new URL("node_modules/.bin/tsc", import.meta.url));
const WEB = fileURLToPath(new URL("../../tool/serve/web", import.meta.url));

/** Whether the script has only ES2018's built-ins, and needs no rewriting for ES2018. */
function isOldEnough(/** @type {string} */ script) {
  const folder = mkdtempSync(join(tmpdir(), "cnid-"));
  try {
    writeFileSync(join(folder, "cnid.js"), script);
    const [old, newest] = ["es2018", "esnext"].map((target) => {
      const options = [
        "--checkJs",
        "--skipLibCheck",
        "--lib",
        "es2018,dom",
        "--target",
        target,
        "--outDir",
        target,
      ];
      const files = ["cnid.js", join(WEB, "cnid.d.ts")];
      const { status } = spawnSync(TSC, [...options, ...files], { cwd: folder });
      return { status, text: readFileSync(join(folder, target, "cnid.js"), "utf8") };
    });
    return old.status === 0 && old.text === newest.text;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("cnid.js is ES2018, and the check sees what is not", () => {
  assert.ok(isOldEnough(readFileSync(join(WEB, "cnid.js"), "utf8")));
  for (const newer of ["document.body?.remove();", '"a".replaceAll("a", "b");']) {
    assert.ok(!isOldEnough(newer), newer);
  }
});
