import { isCase } from "../../core/atp/is-case.ts";
import { emptyDrawing } from "../../core/diagram/document.ts";
import { type Diagnostic, DiagnosticError } from "../../core/language/diagnostic.ts";
import { HostError, type OpenedFile } from "../../core/protocol/responses.ts";
import { extensionOf, fileNameOf } from "../../core/text/file-names.ts";
import type { FileReader } from "../../core/text/file-reader.ts";
import { isWaveformPath } from "../../core/waveforms/formats.ts";
import { readWaveform } from "../../core/waveforms/read-waveform.ts";
import { SampleStore } from "../../core/waveforms/sample-store.ts";
import { whileBusy } from "../controls/busy.tsx";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { withDrawing } from "../documents/content.ts";
import { optionsToRemember } from "../documents/options.ts";
import { createTab, stemOf, type Tab, type TabState } from "../documents/tab.ts";
import { activate, activeTab, addTab, followTabs, openTabs, tabAt } from "../documents/workspace.ts";
import { sourceLanguageOf } from "../editor/source-language.ts";
import { call } from "../platform/client.ts";
import { readBytes, withFiles } from "../platform/files.ts";
import { shell } from "../platform/shell.ts";
import type { Overlay } from "../scope/scope-types.ts";
import { updateSettings, useSettings } from "../workbench/settings.ts";
import { loadDrawing } from "./drawing-from-text.ts";

const REMEMBERED_FILES = 100;

const STARTER_MODEL = `MODEL lag
DATA
  tau {dflt: 0.05}  -- time constant, s
INPUT
  u                 -- the signal to be filtered
OUTPUT
  y
VAR
  y
HISTORY
  u {dflt: 0}
  y {dflt: 0}
EXEC
  laplace(y/u) := (1|s0) / (1|s0 + tau|s1)
ENDEXEC
ENDMODEL
`;

function untitledName(): string {
  const taken = new Set(openTabs().map((tab) => tab.getState().name));
  let number = 1;
  while (taken.has(`untitled${number}.mod`)) number++;
  return `untitled${number}.mod`;
}

export function newDiagram(): Tab {
  const content = withDrawing({ text: "" }, emptyDrawing());
  return addTab(createTab(content, { kind: "model", name: untitledName(), savedText: content.text }));
}

export function newModel(): Tab {
  const options = { dt: 1e-4, tmax: 0.5, inputs: { u: "t > 0.1" } };
  return openText(untitledName(), STARTER_MODEL, { savedText: STARTER_MODEL, options });
}

export function kindOf(name: string, text: string): TabState["kind"] {
  return sourceLanguageOf(name) ? "source" : isCase(name, text) ? "case" : "model";
}

/** Opens a tab on a text, as a diagram if it holds one. */
export function openText(name: string, text: string, state: Partial<TabState>): Tab {
  const options = useSettings.getState().files.find(({ path }) => path === state.path)?.options ?? {};
  const tab = createTab({ text }, { kind: kindOf(name, text), name, options, ...state });
  // Recovered text that differs from its drawing was being typed here, so there is nothing to ask.
  loadDrawing(tab, state.id === undefined);
  return addTab(tab);
}

export function fileState({ path, text, format, version, readOnly }: OpenedFile): Partial<TabState> {
  return { path, format, version, readOnly, savedText: text, deleted: false };
}

function refuseOnError(diagnostics: readonly Diagnostic[]): void {
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new DiagnosticError({ ...error, message: [error.message, error.hint].filter(Boolean).join(" ") });
}

/** Throws if the file cannot be read. Without `files`, a COMTRADE file's other half is asked of the host. */
export async function readOverlay(path: string, bytes: Uint8Array, files?: FileReader): Promise<Overlay> {
  const read = (reader: FileReader) => readWaveform(path, bytes, reader);
  const { waveform, diagnostics } = files ? read(files) : await withFiles(read);
  if (!waveform) refuseOnError(diagnostics);
  for (const { message } of diagnostics) notify(`${fileNameOf(path)}: ${message}`);
  if (!waveform) throw new Error("It holds no waveform.");
  return { name: fileNameOf(path), store: SampleStore.of(waveform) };
}

export function openWaveform(overlay: Overlay, path?: string): Tab {
  const options = useSettings.getState().files.find((file) => file.path === path)?.options ?? {};
  const state = { name: overlay.name, path, readOnly: true, savedText: "", overlays: [overlay], options };
  return addTab(createTab({ text: "" }, { kind: "waveform", ...state }));
}

/** An ATPDraw project cannot be saved back, so its models open as a new document. */
export async function openProject(name: string, bytes: Uint8Array): Promise<Tab> {
  const { modelsOfProject } = await import("../../core/atp/convert/atpdraw-project.ts");
  const { text, diagnostics } = modelsOfProject(name, bytes);
  refuseOnError(diagnostics);
  const notes = diagnostics.map(({ message }) => ` ${message}`).join("");
  const message = `These are the models of the ATPDraw project ${name}. Saving writes a .mod file and leaves the project as it is.${notes}`;
  return openText(`${stemOf(name)}.mod`, text, { savedText: text, alert: { kind: "note", message } });
}

async function load(path: string): Promise<Tab> {
  const name = fileNameOf(path);
  if (isWaveformPath(path)) return openWaveform(await readOverlay(path, await readBytes(path)), path);
  if (extensionOf(path) === "acp") return openProject(name, await readBytes(path));
  const file = await call("files/open", { path });
  // The same file may have been asked for twice in quick succession.
  return tabAt(path) ?? openText(name, file.text, fileState(file));
}

/** Gives undefined, having told the user why, if the file cannot be opened. */
export async function openPath(path: string): Promise<Tab | undefined> {
  try {
    const tab = tabAt(path) ?? (await whileBusy(`Opening ${fileNameOf(path)}…`, () => load(path)));
    activate(tab);
    return tab;
  } catch (error) {
    notify(
      error instanceof HostError ? error.message : `${fileNameOf(path)} cannot be opened. ${messageOf(error)}`,
      "error",
    );
    return undefined;
  }
}

export async function openPaths(paths: readonly string[]): Promise<void> {
  for (const path of paths) await openPath(path);
}

/** A file of the user's own, in whose folder a dialog can begin. */
export function nearPath(tab = activeTab()): string | undefined {
  const state = tab?.getState();
  return state?.readOnly && state.kind !== "waveform" ? undefined : state?.path;
}

export async function chooseAndOpen(): Promise<void> {
  await openPaths(
    await shell.chooseFiles({ mode: "open", kinds: ["document", "waveform"], multiple: true, near: nearPath() }),
  );
}

export function rememberOptions(): void {
  followTabs(() => (state, before) => {
    const { path, version } = state;
    if (!path || !before || (state.options === before.options && path === before.path && version === before.version))
      return;
    const options = optionsToRemember(state);
    const others = useSettings.getState().files.filter((file) => file.path !== path);
    updateSettings({ files: [...others, { path, options }].slice(-REMEMBERED_FILES) });
  });
}
