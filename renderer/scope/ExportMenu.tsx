import { Download } from "lucide-react";
import type { WriteOptions } from "../../core/waveforms/format-types.ts";
import { WRITTEN_FORMATS } from "../../core/waveforms/formats.ts";
import { writeWaveform } from "../../core/waveforms/write-waveform.ts";
import { IconButton } from "../controls/Button.tsx";
import { Menu } from "../controls/Menu.tsx";
import { notify } from "../controls/notices.tsx";
import { samplesOf } from "./export-samples.ts";
import { figureAsPng, figureAsSvg } from "./plot/export-picture.ts";
import type { Figure, Trace, View } from "./plot/plot-types.ts";
import { xRangeOf } from "./plot/ranges.ts";
import type { ScopeModel } from "./use-scope-model.ts";

interface Exported {
  model: Pick<ScopeModel, "onSave" | "title" | "sources">;
  figure: Figure;
  view: View;
  /** What the figure shows, for the file's name. */
  subject: string;
  /** The signals for files of samples, if they are not simply the figure's traces. */
  traces?: readonly Trace[];
}

/** The ways to save a figure. */
export function exportsOf({ model, figure, view, subject, ...rest }: Exported) {
  const { traces = figure.panes.flatMap((pane) => pane.traces) } = rest;
  const stem = model.title ? `${model.title}-${subject}` : subject;
  const savePicture = (extension: string, bytes: Uint8Array<ArrayBuffer>): void =>
    model.onSave([{ path: `${stem}.${extension}`, bytes }]);
  const saveSamples = (extension: string, options: WriteOptions) => (): void => {
    const axis = figure.axis.unit === "Hz" ? "frequency" : "time";
    const waveform = samplesOf(traces, xRangeOf(figure, view), axis);
    const lineFrequency = model.sources.base?.store.lineFrequency;
    if (waveform.time.length === 0) {
      notify("There is no sample in view, so nothing was exported. Zoom out, or fit the plot.", "error");
      return;
    }
    const { files, diagnostics } = writeWaveform(`${stem}.${extension}`, waveform, { ...options, lineFrequency });
    for (const { message } of diagnostics) notify(message);
    model.onSave(files);
  };
  const saveSvg = (): void => savePicture("svg", new TextEncoder().encode(figureAsSvg(figure, view).text));
  const { unit } = figure.axis;
  const formats = WRITTEN_FORMATS.filter(({ writer }) => unit === "s" || (unit === "Hz" && writer.suitsFrequencies));
  const all = [
    { id: "png", label: "Picture as PNG…", run: async () => savePicture("png", await figureAsPng(figure, view)) },
    { id: "svg", label: "Picture as SVG…", run: saveSvg },
    ...formats.flatMap((format) =>
      (format.writer.variants ?? [{ ...format, options: {} }]).map(({ id, title, options }) => ({
        id,
        label: `Samples in view as ${title}…`,
        run: saveSamples(format.extension, options),
      })),
    ),
  ];
  return all.map((item) => ({ ...item, disabled: traces.length === 0 }));
}

export function ExportMenu(props: Exported) {
  return (
    <Menu items={() => exportsOf(props)}>
      <IconButton icon={Download} label={`Export the ${props.subject}`} />
    </Menu>
  );
}
