// Gets Electron's binary, which its package does not hold.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const REACH_MS = 8000;
const DOWNLOAD_MS = 300_000;
const RELEASES = "https://github.com/electron/electron/releases";

/** Loading the installer's own library sets up the installer's proxy. Any answer shows that the way is open. */
const LOOK = `
  await import("@electron/get");
  await fetch(process.argv[1], { method: "HEAD", redirect: "manual", signal: AbortSignal.timeout(${REACH_MS}) }).then(
    () => process.exit(0),
    (error) => {
      while (error.cause instanceof Error) error = error.cause;
      console.error(error.name === "TimeoutError" ? "no answer" : error.message || error.code);
      process.exit(1);
    },
  );`;

/** The installer ignores the proxies of the environment and of npm unless it is told of them. */
function withProxies(env) {
  const named = (name, ...ofNpm) => [env[name.toLowerCase()], env[name], ...ofNpm].find(Boolean);
  const proxies = {
    https_proxy: named("HTTPS_PROXY", env.npm_config_https_proxy, env.npm_config_proxy),
    http_proxy: named("HTTP_PROXY", env.npm_config_proxy),
    no_proxy: named("NO_PROXY", env.npm_config_noproxy?.replace(/\s+/g, ",")),
  };
  return proxies.https_proxy || proxies.http_proxy ? { ...proxies, ELECTRON_GET_USE_PROXY: "1" } : {};
}

/** Gives the first line of its complaint, or undefined if it succeeded. */
function failureOf(parameters, options) {
  return new Promise((resolve) => {
    execFile(process.execPath, ["--no-warnings", ...parameters], options, (error, _, complaint) =>
      resolve(
        error ? (error.killed ? "no answer in time" : (complaint.trim() || error.message).split("\n")[0]) : undefined,
      ),
    );
  });
}

/**
 * Tries once for each install, mirror and proxy: where the download is blocked, it stays blocked. `folder` is that of
 * the `electron` package.
 */
export async function downloadElectron(folder, env = process.env, tell = console.error) {
  if (existsSync(join(folder, "path.txt"))) return;
  const source = env.npm_config_electron_mirror || env.NPM_CONFIG_ELECTRON_MIRROR || env.ELECTRON_MIRROR || RELEASES;
  const proxies = withProxies(env);
  // A proxy's address may hold a password.
  const way = createHash("sha256")
    .update(JSON.stringify([source, proxies]))
    .digest("hex");
  const tried = join(folder, "download-tried");
  if (existsSync(tried) && readFileSync(tried, "utf8") === way) return;

  const options = { cwd: folder, env: { ...env, ...proxies }, timeout: DOWNLOAD_MS };
  // A firewall that drops packets would hold the installer for minutes.
  let failure = await failureOf(["--input-type=module", "--eval", LOOK, source], options);
  if (!failure) {
    tell("Downloading Electron, once.");
    failure = await failureOf([join(folder, "install.js")], options);
  }
  if (!failure) return;
  writeFileSync(tried, way);
  const from = URL.canParse(source) ? new URL(source).host : source;
  tell(
    `Electron could not be downloaded from ${from}${proxies.ELECTRON_GET_USE_PROXY ? " through the proxy" : ""}: ${failure}`,
  );
  tell(`Set HTTPS_PROXY or ELECTRON_MIRROR and start again, or delete ${tried} to try the same way again.`);
}
