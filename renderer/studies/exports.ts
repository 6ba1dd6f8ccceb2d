import { saveExport } from "../actions/save-files.ts";
import { stemOf, type Tab } from "../documents/tab.ts";
import { figureAsPng, figureAsSvg } from "../scope/plot/export-picture.ts";
import type { Figure, View } from "../scope/plot/plot-types.ts";

/** The file is named for the document, with `ending` after a dash. */
export function saveAs(tab: Tab, ending: string, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return saveExport(tab, [{ path: `${stemOf(tab.getState().name)}-${ending}`, bytes }]);
}

export function pictureExports(tab: Tab, subject: string, figure: Figure, view: View) {
  const ending = subject.toLowerCase().replaceAll(" ", "-");
  return [
    { label: `${subject} as PNG…`, run: async () => saveAs(tab, `${ending}.png`, await figureAsPng(figure, view)) },
    { label: `${subject} as SVG…`, run: () => saveAs(tab, `${ending}.svg`, figureAsSvg(figure, view).text) },
  ];
}
