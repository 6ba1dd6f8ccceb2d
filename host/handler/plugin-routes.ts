import type { PluginKind, PluginOffer, PluginStatus } from "../../core/protocol/plugins.ts";
import type { RequestOf } from "../../core/protocol/requests.ts";
import { messageOf } from "../files/file-errors.ts";
import { statOf } from "../files/read-file.ts";
import { kindOf } from "../plugins/plugin-files.ts";
import { writeStarter } from "../plugins/starters.ts";
import { fingerprintOf } from "../plugins/trust.ts";
import type { HostContext, RoutesUnder } from "./context.ts";

type PluginRequest = RequestOf<"plugins/inspect">;

export function pluginRoutes({ access, trust, runs }: HostContext): RoutesUnder<"plugins"> {
  /** By path, what the plugin offered when it last loaded. */
  const offers = new Map<string, { fingerprint: string; offer: PluginOffer }>();

  /** Loading runs the plugin's code, so it happens only after trust, and in a process that is then thrown away. */
  function load(path: string, kind: PluginKind, fingerprint: string): Promise<PluginStatus> {
    const known = offers.get(path);
    if (known?.fingerprint === fingerprint) return Promise.resolve({ path, state: "ready", kind, ...known.offer });
    return new Promise((resolve) => {
      let offer: PluginOffer | undefined;
      runs.start(
        { type: "inspect", plugin: path },
        {
          onLoaded(loaded) {
            offer = loaded;
            offers.set(path, { fingerprint, offer });
          },
          onEvent(event) {
            if (event.type !== "ended") return;
            const message = event.diagnostics.flatMap(({ message, hint }) => [message, hint ?? []].flat()).join(" ");
            resolve(offer ? { path, state: "ready", kind, ...offer } : { path, state: "failed", message });
          },
        },
      );
    });
  }

  async function inspect({ name, from }: PluginRequest, first?: (path: string) => void): Promise<PluginStatus> {
    const path = access.find(name, from);
    if (path === undefined || !statOf(path)) return { path: name, state: "missing" };
    try {
      const kind = kindOf(path);
      first?.(path);
      const fingerprint = fingerprintOf(path);
      if (trust.trusts(path, fingerprint)) return await load(path, kind, fingerprint);
      return { path, state: "untrusted", kind, fingerprint, replaced: trust.knows(path) };
    } catch (error) {
      return { path, state: "failed", message: messageOf(error) };
    }
  }

  return {
    "plugins/inspect": (plugin) => inspect(plugin),
    // What is trusted is the content that the user was asked about, which may no longer be the file's.
    "plugins/trust": (plugin) => inspect(plugin, (path) => trust.set(path, plugin.fingerprint)),
    "plugins/distrust": (plugin) => inspect(plugin, (path) => trust.set(path, undefined)),
    "plugins/create"({ path }) {
      access.require(path, "write");
      const { plugin, build } = writeStarter(path);
      if (plugin === path) trust.set(path, fingerprintOf(path));
      return { plugin: access.allow(plugin, "read"), build };
    },
  };
}
