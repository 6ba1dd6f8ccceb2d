// Conversions within ATP cases.
import { hasErrors } from "../../core/language/diagnostic.ts";
import { notify } from "../controls/notices.tsx";
import { withText } from "../documents/content.ts";
import { edit } from "../documents/edits.ts";
import { withFilesOf } from "../documents/includes.ts";
import { caseNumberOf } from "../documents/options.ts";
import { contentOf, pathOf, stemOf, type Tab } from "../documents/tab.ts";
import { refuse } from "./drawing-from-text.ts";
import { openText } from "./open-files.ts";

export async function convertTacsToModels(tab: Tab): Promise<void> {
  const { convertTacs } = await import("../../core/atp/convert/convert-tacs.ts");
  const state = tab.getState();
  const content = contentOf(state);
  const converted = await withFilesOf(state, (files) =>
    convertTacs(pathOf(state), content.text, files, caseNumberOf(state)),
  );
  if (contentOf(tab.getState()) !== content) return;
  if (converted.text === undefined) return refuse(tab, "The TACS section cannot be converted.", converted.diagnostics);
  edit(tab, withText(content, converted.text));
  tab.setState({ showsDeck: true });
  const notes = converted.diagnostics.map(({ message }) => ` ${message}`).join("");
  notify(`The TACS section is now a model in the MODELS section. Undo brings it back.${notes}`);
}

export async function extractModels(tab: Tab): Promise<void> {
  const { modelsOfCase } = await import("../../core/atp/convert/extract.ts");
  const state = tab.getState();
  const found = await withFilesOf(state, (files) =>
    modelsOfCase(pathOf(state), contentOf(state).text, files, caseNumberOf(state)),
  );
  if (hasErrors(found.diagnostics)) return refuse(tab, "The models cannot be taken out.", found.diagnostics);
  openText(`${stemOf(state.name)}.mod`, found.text, {});
}
