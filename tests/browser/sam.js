// A reader behind a loopback port, whose card a test moves at any command.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";

/** @type {(status: number, data?: Buffer) => Buffer} */
function frame(status, data = Buffer.alloc(0)) {
  const length = data.length + 4;
  const body = Buffer.concat([Buffer.from([length >> 8, length, 0, 0, status]), data]);
  const check = body.reduce((all, byte) => all ^ byte);
  return Buffer.concat([Buffer.from("aaaaaa9669", "hex"), body, Buffer.from([check])]);
}

class Sam {
  /** @type {Buffer | null} */
  text = null;
  /** @type {"placed" | "found" | "selected" | "read"} */
  stage = "placed";
  /** @type {(() => unknown) | null} Runs once, before the next read is answered. */
  beforeRead = null;
  /** @type {number | null} What a read fails with. */
  refusal = null;
  isPlugged = true;
  connections = 0;
  address = "";

  /** Places a specimen, under another name if one is given. */
  place(/** @type {cnid.Specimen} */ kind, name = "") {
    this.text = readFileSync(new URL(`../../examples-c/specimens/${kind}.bin`, import.meta.url));
    if (name) this.text.write(name.padEnd(15), "utf16le");
    this.stage = "placed";
  }

  lift() {
    this.text = null;
  }

  async answer(/** @type {number} */ command) {
    if (command === 0x3001) {
      const action = this.beforeRead;
      this.beforeRead = null;
      await action?.();
    }
    const { text, stage } = this;
    if (command === 0x10ff) this.stage = "placed";
    if (command >> 8 < 0x20) return frame(0x90);
    if (command === 0x2001) {
      if (!text || stage === "read") return frame(0x80);
      this.stage = "found";
      return frame(0x9f, Buffer.alloc(4));
    }
    if (command === 0x2002) {
      if (!text || stage !== "found") return frame(0x81);
      this.stage = "selected";
      return frame(0x90, Buffer.alloc(8));
    }
    if (!text || stage === "placed" || stage === "found") return frame(0x41);
    if (command !== 0x3001) return frame(0x91);
    if (this.refusal) return frame(this.refusal);
    this.stage = "read";
    return frame(0x90, Buffer.concat([Buffer.from([1, 0, 0, 0]), text]));
  }
}

/** @param {import("node:test").TestContext} test */
export async function reader(test) {
  const sam = new Sam();
  const server = createServer({ noDelay: true }, (socket) => {
    sam.connections++;
    let replied = Promise.resolve();
    socket.on("error", () => {});
    socket.on("data", (/** @type {Buffer} */ requests) => {
      if (!sam.isPlugged) return socket.destroy();
      for (let at = 0; at < requests.length; at += 10) {
        const command = requests.readUInt16BE(at + 7);
        replied = replied.then(async () => void socket.write(await sam.answer(command)));
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  test.after(() => void server.close());
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  sam.address = `tcp:127.0.0.1:${port}?poll=5`;
  return sam;
}
