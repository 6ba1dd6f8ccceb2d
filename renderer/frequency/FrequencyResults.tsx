import { Download } from "lucide-react";
import { useMemo, useRef } from "react";
import { type FrequencyResponse, type Margins, NEGLIGIBLE_UNCERTAINTY } from "../../core/frequency/frequency-types.ts";
import { formatEngineering } from "../../core/waveforms/engineering.ts";
import { IconButton } from "../controls/Button.tsx";
import { PanelBar } from "../controls/layout.tsx";
import { Menu } from "../controls/Menu.tsx";
import { useTabScopedState } from "../controls/use-tab-scoped-state.ts";
import { useTab } from "../documents/tab.ts";
import { Plot } from "../scope/plot/Plot.tsx";
import type { View } from "../scope/plot/plot-types.ts";
import { useSize } from "../scope/plot/use-size.ts";
import { pictureExports, saveAs } from "../studies/exports.ts";
import { bodeFigure, NYQUIST_PANE, nyquistFigure, nyquistRanges, partsOf } from "./figures.ts";

/** In pixels: what a plot's labels and legend take from its width and its height. */
const AROUND_FRAME = { width: 83, height: 42 };

function csvOf(response: FrequencyResponse): string {
  const { real, imaginary } = partsOf(response);
  const rows = Array.from(response.frequency, (at, k) => [
    at,
    response.gain[k],
    response.phase[k],
    real[k],
    imaginary[k],
  ]);
  return `frequency,gain_db,phase_degrees,real,imaginary\n${rows.map((row) => `${row.join(",")}\n`).join("")}`;
}

function MarginList({ response: { margins, frequency } }: { response: FrequencyResponse }) {
  const { gain, phase } = margins;
  const row = (label: string, unit: "dB" | "°", found: Margins["gain"]) => (
    <>
      <dt>{label}</dt>
      <dd>
        <b>{found ? formatEngineering(Number(found.margin.toFixed(2)), unit) : "no crossing"}</b>{" "}
        {found ? "at" : "up to"}{" "}
        {formatEngineering(found?.frequency ?? frequency[frequency.length - 1], "Hz", found ? 4 : 2)}
      </dd>
    </>
  );
  return (
    <dl className="frequency-margins" aria-label="Margins">
      {row("Gain margin", "dB", gain)}
      {row("Phase margin", "°", phase)}
      {phase && (
        <>
          <dt>Delay margin</dt>
          <dd>
            <b>{formatEngineering(phase.delay, "s", 3)}</b>
          </dd>
        </>
      )}
    </dl>
  );
}

interface ResultsProps {
  response: FrequencyResponse;
  subject: string;
  isLoop: boolean;
}

export function FrequencyResults({ response, subject, isLoop }: ResultsProps) {
  const tab = useTab();
  const bode = useMemo(() => bodeFigure(response, isLoop), [response, isLoop]);
  const nyquist = useMemo(() => nyquistFigure(response, isLoop), [response, isLoop]);
  const [bodeView, setBodeView] = useTabScopedState<View>(`bode view of ${subject}`, {});
  const [zoomed, setZoomed] = useTabScopedState<View>(`nyquist view of ${subject}`, {});
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const aspect = Math.max(20, width - AROUND_FRAME.width) / Math.max(20, height - AROUND_FRAME.height);
  const nyquistView = useMemo((): View => {
    const ranges = { ...nyquistRanges(response, isLoop, aspect), ...zoomed.panes?.get(NYQUIST_PANE) };
    return { panes: new Map([[NYQUIST_PANE, ranges]]) };
  }, [response, isLoop, aspect, zoomed]);
  const exports = () => [
    { label: "Response as CSV…", run: () => saveAs(tab, "response.csv", csvOf(response)) },
    ...pictureExports(tab, "Bode plot", bode, bodeView),
    ...pictureExports(tab, "Nyquist plot", nyquist, nyquistView),
  ];
  return (
    <>
      <PanelBar>
        {isLoop ? <MarginList response={response} /> : <b className="truncate">{subject}</b>}
        <span className="spacer" />
        {response.uncertainty > NEGLIGIBLE_UNCERTAINTY && (
          <span className="frequency-doubt" title="The test runs differ by this much at some frequency in the band.">
            ±{Math.ceil(100 * response.uncertainty)} % at worst
          </span>
        )}
        <Menu items={exports}>
          <IconButton icon={Download} label="Export the response" />
        </Menu>
      </PanelBar>
      <div className="study-plots">
        <section className="frequency-bode" aria-label="Bode plot">
          <Plot figure={bode} view={bodeView} onViewChange={setBodeView} />
        </section>
        <section ref={box} className="frequency-nyquist" aria-label="Nyquist plot">
          <Plot figure={nyquist} view={nyquistView} onViewChange={setZoomed} />
        </section>
      </div>
    </>
  );
}
