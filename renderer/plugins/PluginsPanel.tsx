import {
  CircleAlert,
  CircleCheck,
  FileCode,
  FilePlus,
  Plug,
  Plus,
  RefreshCw,
  ShieldOff,
  ShieldQuestion,
  Trash2,
} from "lucide-react";
import type { PluginField, PluginFunction, PluginModel, PluginStatus } from "../../core/protocol/plugins.ts";
import { openPath } from "../actions/open-files.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import { EmptyState, PanelBar, Section } from "../controls/layout.tsx";
import { pluginNamesOf } from "../documents/plugin-names.ts";
import { type TabState, useTab, useTabState } from "../documents/tab.ts";
import { sourceLanguageOf } from "../editor/source-language.ts";
import { bindingsOf } from "./bindings.ts";
import { addPlugin, askToTrust, distrust, newPlugin, refreshPlugins, removePlugin } from "./plugin-actions.tsx";
import "./plugins.css";

const KINDS = { javascript: "JavaScript", addon: "Node-API addon", library: "Shared library" };

const listOf = (fields: PluginField[] = []): string =>
  fields.map(({ name, width = 1 }) => (width > 1 ? `${name}[1..${width}]` : name)).join(", ");

function Offer({ kind, offer }: { kind: string; offer: PluginModel & PluginFunction }) {
  const ports = offer.inputs || offer.outputs ? `(${listOf(offer.inputs)}) → ${listOf(offer.outputs)}` : "";
  return (
    <li>
      <span className="muted">{kind} </span>
      <code>
        {offer.name}
        {ports}
      </code>
      {offer.data?.length ? <span className="muted"> with DATA {listOf(offer.data)}</span> : null}
      {offer.help && <span className="muted"> · {offer.help}</span>}
    </li>
  );
}

function summaryOf(status: PluginStatus | undefined): string {
  if (!status) return "Looking…";
  if (status.state === "missing") return "Not found. Build it, or remove it and add it from where it is now.";
  if (status.state === "failed") return status.message;
  if (status.state === "untrusted")
    return status.replaced ? "Changed since you trusted it, so not loaded" : "Not trusted, so not loaded";
  return status.models.length + status.functions.length
    ? KINDS[status.kind]
    : `${KINDS[status.kind]}, with no model or function`;
}

function Plugin({ name }: { name: string }) {
  const tab = useTab();
  const status = useTabState(({ plugins }) => plugins.get(name));
  const Icon =
    status?.state === "ready" ? CircleCheck : !status || status.state === "untrusted" ? ShieldQuestion : CircleAlert;
  return (
    <li className="plugin" data-state={status?.state}>
      <div className="plugin-heading">
        <Icon aria-hidden />
        <strong title={status?.path}>{name}</strong>
        <span className="muted spacer">{summaryOf(status)}</span>
        {status && status.state !== "missing" && sourceLanguageOf(name) && (
          <IconButton icon={FileCode} label={`Open ${name}`} onClick={() => openPath(status.path)} />
        )}
        {status?.state === "untrusted" && <Button onClick={() => askToTrust(tab, name)}>Trust…</Button>}
        {status?.state === "ready" && (
          <IconButton icon={ShieldOff} label={`Stop trusting ${name}`} onClick={() => distrust(tab, name)} />
        )}
        <IconButton icon={Trash2} label={`Remove ${name} from this document`} onClick={() => removePlugin(tab, name)} />
      </div>
      {status?.state === "ready" && (
        <ul className="plugin-offers">
          {status.models.map((offer) => (
            <Offer key={offer.name} kind="model" offer={offer} />
          ))}
          {status.functions.map((offer) => (
            <Offer key={offer.name} kind="function" offer={offer} />
          ))}
        </ul>
      )}
    </li>
  );
}

const unboundCount = (state: TabState): number => bindingsOf(state).filter(({ source }) => source === undefined).length;

export function PluginsBadge() {
  const count = useTabState(unboundCount);
  return count ? <span className="badge badge-warning">{count}</span> : null;
}

export function PluginsPanel() {
  const tab = useTab();
  const names = useTabState(pluginNamesOf);
  const bindings = useTabState(bindingsOf);
  return (
    <>
      <PanelBar>
        <Button variant="quiet" icon={Plus} onClick={() => addPlugin(tab)}>
          Add plugin…
        </Button>
        <Button variant="quiet" icon={FilePlus} onClick={() => newPlugin(tab)}>
          New plugin…
        </Button>
        <IconButton
          icon={RefreshCw}
          label="Look at the files again"
          disabled={!names.length}
          onClick={() => refreshPlugins(tab)}
        />
      </PanelBar>
      <div className="plugins">
        {names.length ? (
          <ul className="plugin-list" aria-label="Plugins">
            {names.map((name) => (
              <Plugin key={name} name={name} />
            ))}
          </ul>
        ) : (
          <EmptyState icon={Plug} title="No plugins">
            A plugin gives the code of a FOREIGN model or function, in JavaScript, C or Fortran. Add a file that you
            have, or start a new one.
          </EmptyState>
        )}
        {bindings.length > 0 && (
          <Section title="Foreign names">
            <ul className="plugin-bindings" aria-label="Foreign names">
              {bindings.map(({ kind, name, source }) => (
                <li key={`${kind} ${name}`}>
                  <span className="muted">{kind}</span>
                  <code className="truncate">{name}</code>
                  <span className={source === undefined ? "plugin-unbound" : "muted truncate"}>
                    {source ?? "unbound"}
                  </span>
                </li>
              ))}
            </ul>
          </Section>
        )}
      </div>
    </>
  );
}
