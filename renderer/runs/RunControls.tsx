import { Play, Square, Zap } from "lucide-react";
import { useId } from "react";
import { Button } from "../controls/Button.tsx";
import { TextField } from "../controls/fields.tsx";
import { notify } from "../controls/notices.tsx";
import { Tooltip } from "../controls/Tooltip.tsx";
import { caseNumberOf, DEFAULT_STEP, DEFAULT_STOP_TIME, optionOf, setOption } from "../documents/options.ts";
import { useTab, useTabState } from "../documents/tab.ts";
import { readSeconds, showSeconds } from "./numbers.ts";
import { runDocument, stopRun } from "./run-document.ts";
import "./runs.css";

function TimeField({ label, option, usual }: { label: string; option: "dt" | "tmax"; usual: number }) {
  const id = useId();
  const tab = useTab();
  const isCase = useTabState((state) => state.kind === "case");
  const own = useTabState((state) => optionOf(state, option));
  const fallback = useTabState((state) =>
    isCase ? state.inspection?.cases[caseNumberOf(state) - 1]?.[option] : usual,
  );
  const shown = own ?? fallback;
  const commit = (text: string): void => {
    const seconds = readSeconds(text);
    if (seconds === undefined && text.trim()) notify(`${label} needs a time above zero, such as 0.5, 1e-5 or 20 ms.`);
    else if (isCase) setOption(tab, option, seconds === fallback ? undefined : seconds);
    else setOption(tab, option, seconds ?? usual);
  };
  const overrides = isCase && own !== undefined;
  return (
    <div className="toolbar-field">
      <label htmlFor={id}>{label}</label>
      <TextField
        id={id}
        className={`time-field ${overrides ? "field-overrides" : ""}`}
        title={
          overrides
            ? `For runs in this window only. Clear it to use the deck's ${showSeconds(fallback ?? 0)}.`
            : undefined
        }
        value={shown === undefined ? "" : showSeconds(shown)}
        onFocus={(event) => event.target.select()}
        onCommit={commit}
      />
    </div>
  );
}

export function TimeFields() {
  return (
    <>
      <TimeField label="Step" option="dt" usual={DEFAULT_STEP} />
      <TimeField label="Stop time" option="tmax" usual={DEFAULT_STOP_TIME} />
    </>
  );
}

export function RunButtons() {
  const tab = useTab();
  const running = useTabState((state) => state.run?.status === "running");
  const live = useTabState((state) => state.live);
  return (
    <>
      <Tooltip content="Run" keys="F5">
        <Button variant="primary" icon={Play} className="run-button" onClick={() => runDocument(tab)}>
          Run
        </Button>
      </Tooltip>
      <Tooltip content="Stop" keys="Shift+F5">
        <Button variant="quiet" icon={Square} disabled={!running} onClick={() => stopRun(tab)}>
          Stop
        </Button>
      </Tooltip>
      <Tooltip content="Run again on every change, such as a drag of a parameter's slider">
        <Button variant="quiet" icon={Zap} aria-pressed={live} onClick={() => tab.setState({ live: !live })}>
          Live
        </Button>
      </Tooltip>
    </>
  );
}

export function RunProgress() {
  const percent = useTabState(({ run }) => (run?.status === "running" ? Math.floor(run.progress * 100) : undefined));
  if (percent === undefined) return null;
  return (
    <div className="run-progress">
      <progress aria-label="Progress of the run" max={100} value={percent} />
      <span className="muted">{percent}%</span>
    </div>
  );
}
