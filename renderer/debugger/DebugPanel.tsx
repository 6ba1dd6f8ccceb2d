import type { Frame, Pause, ShownInstance } from "../../core/debug/reports.ts";
import { fileNameOf } from "../../core/text/file-names.ts";
import { Button } from "../controls/Button.tsx";
import { Section } from "../controls/layout.tsx";
import { isCurrent } from "../documents/run-inputs.ts";
import { isDebugging, pathOf, type TabState, useTab, useTabState } from "../documents/tab.ts";
import { BreakpointList, describeBreakpoint } from "./BreakpointList.tsx";
import { userBreakpointsOf } from "./breakpoints.ts";
import { inspectFault, lastFault, showFrame } from "./debug-document.ts";
import { choose, pauseOf } from "./debug-state.ts";
import { fileLineOfFrame, shownLine } from "./places.ts";
import { showTime } from "./show-time.ts";
import { Variables } from "./Variables.tsx";
import { Watches } from "./Watches.tsx";

function explain(state: TabState, { reason, stack }: Pause): string {
  if (reason.kind === "fault") return [reason.fault.message, reason.fault.hint].filter(Boolean).join(" ");
  const mark = reason.kind === "breakpoint" && userBreakpointsOf(state).find(({ id }) => id === reason.id);
  if (mark && mark.kind !== "time") return describeBreakpoint(state, mark);
  return stack.at(-1)?.text ?? "This time step is solved.";
}

function PauseStatus({ pause }: { pause: Pause }) {
  const atFault = pause.reason.kind === "fault";
  const time = useTabState(({ run }) => showTime(run, pause.time));
  const why = useTabState((state) => explain(state, pause));
  const edited = useTabState((state) => !!state.run && !isCurrent(state, state.run));
  return (
    <output aria-label="Pause" className={`debug-status ${atFault ? "debug-fault" : "debug-next"}`}>
      <strong>{`${atFault ? "Fault" : "Paused"} at ${time}`}</strong>{" "}
      <span className="muted">step {pause.step.toLocaleString("en")}</span>{" "}
      <span className={`debug-whole-line ${atFault ? "" : "truncate"}`} title={why}>
        {why}
      </span>
      {edited && <span className="debug-whole-line muted"> Your edits take effect in the next run.</span>}
    </output>
  );
}

function Introduction() {
  const tab = useTab();
  const debugging = useTabState(isDebugging);
  const fault = useTabState(lastFault);
  if (debugging) return <div className="debug-status">Running to the next breakpoint. F7 pauses.</div>;
  if (!fault)
    return (
      <div className="debug-status muted">
        Click a line's number, or select a block and press F9. Debug then runs to that breakpoint.
      </div>
    );
  return (
    <div className="debug-status debug-fault">
      <span className="debug-whole-line">{fault.message}</span>
      <Button onClick={() => inspectFault(tab)}>Inspect it</Button>
    </div>
  );
}

const lastName = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

function FrameRow({ frame, depth, shown }: { frame: Frame; depth: number; shown: boolean }) {
  const tab = useTab();
  const { path, model, place } = frame;
  const where = useTabState((state) => {
    if (!place) return "";
    if (place.file !== pathOf(state)) return `${fileNameOf(place.file)}:${place.range.start.line}`;
    const line = fileLineOfFrame(state, frame);
    return line ? `line ${shownLine(state, line) ?? line}` : "";
  });
  return (
    <li>
      <button
        type="button"
        className="debug-choice debug-frame"
        style={{ paddingLeft: 4 + 10 * depth }}
        aria-current={shown || undefined}
        title={frame.text}
        onClick={() => showFrame(tab, frame)}
      >
        <span className="truncate">
          {lastName(path) || model} {path && <span className="muted">{model}</span>}
        </span>{" "}
        <span className="muted">{where}</span>
      </button>
    </li>
  );
}

/** The running instances; below them, the way to any other. */
function Instances({ stack, instance }: { stack: Frame[]; instance: ShownInstance }) {
  const tab = useTab();
  const isRunning = (path: string): boolean => stack.some((frame) => frame.path === path);
  const names = instance.path.split(".");
  const trail = names.map((_, at) => names.slice(0, at + 1).join("."));
  const others = [...trail, ...instance.children].filter((path) => path && !isRunning(path));
  const omitted = instance.childCount - instance.children.length;
  return (
    <Section title="Instances">
      <ul className="debug-list" aria-label="Running instances">
        {stack.map((frame, depth) => (
          <FrameRow key={frame.path} frame={frame} depth={depth} shown={frame.path === instance.path} />
        ))}
      </ul>
      {others.length > 0 && (
        <ul className="debug-list debug-others" aria-label="Other instances">
          {others.map((path) => (
            <li key={path}>
              <button
                type="button"
                className="debug-choice"
                title={path}
                aria-current={path === instance.path || undefined}
                onClick={() => choose(tab, { instance: path })}
              >
                {lastName(path)}
              </button>
            </li>
          ))}
          {omitted > 0 && <li className="muted">and {omitted} more</li>}
        </ul>
      )}
    </Section>
  );
}

/** An instance with a TIMESTEP of its own may stand at another time than the run. */
function OwnTime({ pause: { instance, time } }: { pause: Pause }) {
  const [own, common] = [
    useTabState(({ run }) => showTime(run, instance?.time ?? time)),
    useTabState(({ run }) => showTime(run, time)),
  ];
  return own === common || Number.isNaN(instance?.time) ? null : (
    <div className="debug-status muted">
      The time in {instance?.path} is {own}.
    </div>
  );
}

export function DebugPanel() {
  const pause = useTabState(pauseOf);
  return (
    <>
      {pause ? <PauseStatus pause={pause} /> : <Introduction />}
      <div className="panel-scroll debug-panel">
        {pause?.instance && <Instances stack={pause.stack} instance={pause.instance} />}
        <BreakpointList />
        <Watches />
        {pause && <OwnTime pause={pause} />}
        {pause?.instance && <Variables instance={pause.instance} />}
      </div>
    </>
  );
}
