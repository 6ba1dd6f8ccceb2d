// The download, with a mirror and a proxy of the test's own, and a stand-in for Electron's installer.
import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { downloadElectron } from "../../build/download-electron.mjs";
import { packagePath } from "../../host/system/paths.ts";
import { scratch } from "../host/support.ts";

const INSTALLER = `require("@electron/get");
fetch(process.env.ELECTRON_MIRROR).then(({ status }) => {
  if (status === 200) require("node:fs").writeFileSync("path.txt", "");
  else console.error("HTTPError: Response code " + status + "\\n    at download");
  process.exit(status === 200 ? 0 : 1);
});`;

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

function installation() {
  const at = scratch({ "install.js": INSTALLER });
  symlinkSync(packagePath("node_modules"), at("node_modules"), "junction");
  async function attempt(env) {
    const lines = [];
    await downloadElectron(at(), env, (line) => lines.push(line));
    return { lines, installed: existsSync(at("path.txt")) };
  }
  return attempt;
}

test("a failed download says why, and is tried again only by another way, such as npm's proxy", async () => {
  const mirror = await listening(createServer((_, response) => response.end()));
  // The mirror's own address turns everyone away; only the proxy knows where it is.
  const wall = await listening(
    createServer().on("connection", (socket) => socket.once("data", () => socket.resetAndDestroy())),
  );
  const proxy = await listening(
    createServer().on("connect", (_, socket) => {
      socket.on("error", () => {}).write("HTTP/1.1 200 OK\r\n\r\n");
      socket.pipe(connect(mirror, "127.0.0.1").on("error", () => {})).pipe(socket);
    }),
  );
  const attempt = installation();
  const env = { ELECTRON_MIRROR: `http://127.0.0.1:${wall}/` };
  expect((await attempt(env)).lines[0]).toMatch(/could not be downloaded from 127\.0\.0\.1:\d+: .*ECONNRESET/);
  expect(await attempt(env)).toEqual({ lines: [], installed: false });
  expect(await attempt({ ...env, npm_config_proxy: `http://127.0.0.1:${proxy}` })).toEqual({
    lines: ["Downloading Electron, once."],
    installed: true,
  });
});

test("the installer's own complaint is shown", async () => {
  const mirror = await listening(createServer((_, response) => response.writeHead(404).end()));
  const { lines } = await installation()({ ELECTRON_MIRROR: `http://127.0.0.1:${mirror}/` });
  expect(lines[1]).toMatch(/: HTTPError: Response code 404$/);
});
