import { dirname, isAbsolute, relative, sep } from "node:path";
import { HostError } from "../../core/protocol/responses.ts";
import { codePageOf, decodeText, encodeText } from "../../core/text/decode.ts";
import { saveAtomically } from "../files/atomic-file.ts";
import { isWritable, readTextBytes, statOf } from "../files/read-file.ts";
import { fetchText } from "../files/slow-files.ts";
import { versionOf } from "../files/watcher.ts";
import { done, type HostContext, type RoutesUnder } from "./context.ts";

export function fileRoutes({ access, preferences, trust, desktop }: HostContext): RoutesUnder<"files"> {
  function remember(path: string): void {
    if (!access.allows(path, "write")) return;
    preferences.addRecent(path);
    desktop?.recentChanged(preferences.recent());
  }

  return {
    async "files/open"({ path, codePage }, window) {
      access.require(path, "read");
      const { text, format, bytes } = await fetchText(path, codePage);
      const version = versionOf(bytes);
      window.watcher.know(path, version);
      remember(path);
      return { path, text, format, version, readOnly: !access.allows(path, "write") || !isWritable(path) };
    },

    "files/save"({ path, text, format, version: expected }, window) {
      access.require(path, "write");
      const original = statOf(path)?.isFile() ? readTextBytes(path) : undefined;
      if (original && expected !== undefined && versionOf(original) !== expected) {
        throw new HostError("changed", `${path} was changed by another program after it was opened here.`);
      }
      const bytes = encodeText(text, format, original);
      trust.keepThrough(path, () => saveAtomically(path, bytes));
      const version = versionOf(bytes);
      window.watcher.know(path, version);
      remember(path);
      return { path, version, format: decodeText(bytes, format && codePageOf(format.encoding)).format };
    },

    "files/find": ({ name, from }) => ({ path: access.find(name, from) }),

    async "files/include"({ name, from }) {
      const path = access.find(name, from);
      return path === undefined ? {} : { path, text: (await fetchText(path)).text };
    },

    "files/relative": ({ path, from }) => ({
      name: isAbsolute(from) ? relative(dirname(from), path).replaceAll(sep, "/") : path,
    }),

    "files/watch": ({ paths }, window) =>
      done(window.watcher.watch(paths.filter((path) => access.allows(path, "read")))),
  };
}
