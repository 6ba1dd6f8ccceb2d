import { Plus, X } from "lucide-react";
import { type FormEvent, useEffect, useRef, useState } from "react";
import { factsOf } from "../../core/debug/expressions.ts";
import { revealBlock, revealPlace } from "../actions/reveal.ts";
import { IconButton } from "../controls/Button.tsx";
import { Section } from "../controls/layout.tsx";
import type { BreakpointTarget, UserBreakpoint } from "../documents/debug-types.ts";
import { contentOf, pathOf, type Tab, type TabState, useTab, useTabState } from "../documents/tab.ts";
import { readSeconds, showSeconds, withSeconds } from "../runs/numbers.ts";
import { addBreakpoint, blockName, changeBreakpoint, removeBreakpoint, userBreakpointsOf } from "./breakpoints.ts";
import { choicesOf, choose, idleReason, pauseOf } from "./debug-state.ts";
import { shownLine } from "./places.ts";

export function describeBreakpoint(state: TabState, mark: UserBreakpoint): string {
  if (mark.kind === "line") return `Line ${shownLine(state, mark.line) ?? mark.line}`;
  if (mark.kind === "block") return `Block ${blockName(state, mark.place)}`;
  if (mark.kind === "time") return `At ${showSeconds(mark.time)}`;
  return `When ${mark.expression}${mark.instance ? ` in ${mark.instance}` : ""}`;
}

/** Goes to a line or a block. A time or a condition goes back into the form, to be changed. */
function open(tab: Tab, mark: UserBreakpoint): void {
  if (mark.kind === "block") revealBlock(tab, mark.place);
  else if (mark.kind === "line") {
    const start = { line: mark.line, column: 1 };
    revealPlace(tab, { file: pathOf(tab.getState()), range: { start, end: start } });
  } else {
    const written = mark.kind === "time" ? { expression: showSeconds(mark.time) } : mark;
    choose(tab, { proposal: { instance: "", ...written, replaces: mark.id } });
  }
}

function MarkRow({ mark }: { mark: UserBreakpoint }) {
  const tab = useTab();
  const label = useTabState((state) => describeBreakpoint(state, mark));
  const code = useTabState(
    (state) => mark.kind === "line" && contentOf(state).text.split("\n", mark.line).at(-1)?.trim(),
  );
  const idle = useTabState((state) => idleReason(state, mark.id));
  const reason = useTabState((state) => pauseOf(state)?.reason);
  return (
    <li className="debug-row" aria-current={(reason?.kind === "breakpoint" && reason.id === mark.id) || undefined}>
      <input
        type="checkbox"
        aria-label={label}
        checked={mark.enabled}
        onChange={() => changeBreakpoint(tab, mark.id, (old) => ({ ...old, enabled: !old.enabled }))}
      />
      <button type="button" className="debug-choice truncate" title={code || label} onClick={() => open(tab, mark)}>
        {label} {code && <code className="muted">{code}</code>}
      </button>
      <IconButton icon={X} label={`Remove the breakpoint: ${label}`} onClick={() => removeBreakpoint(tab, mark.id)} />
      {idle && mark.enabled && <span className="debug-note debug-whole-line debug-idle">{idle}</span>}
    </li>
  );
}

/** A plain number is a time. So is `t = 0.3`, which as a condition would depend on rounding. */
function readTarget(typed: string, instance: string): BreakpointTarget | { problem: string } {
  const text = withSeconds(typed);
  const number = typed.replace(/^t\s*=\s*/i, "");
  const time = /^0*[.,]?0+\s*\w?s?$/.test(number) ? 0 : readSeconds(number);
  if (time !== undefined) return { kind: "time", time };
  const { problem, instance: named } = factsOf(text);
  return problem ? { problem } : { kind: "condition", expression: text, ...(instance && !named && { instance }) };
}

const BLANK = { expression: "", instance: "" };

function AddForm() {
  const tab = useTab();
  const field = useRef<HTMLInputElement>(null);
  const proposal = useTabState((state) => choicesOf(state).proposal);
  const [draft, setDraft] = useState<NonNullable<typeof proposal> & { problem?: string }>(BLANK);
  useEffect(() => {
    if (!proposal) return;
    setDraft(proposal);
    choose(tab, { proposal: undefined });
    // A menu that is closing gives the focus back first.
    setTimeout(() => field.current?.focus(), 50);
  }, [tab, proposal]);

  const expression = draft.expression.trim();
  const target = expression ? readTarget(expression, draft.instance.trim()) : undefined;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (target && "problem" in target) setDraft({ ...draft, problem: target.problem });
    else if (target) {
      if (draft.replaces) removeBreakpoint(tab, draft.replaces);
      addBreakpoint(tab, target);
      setDraft(BLANK);
      field.current?.focus();
    }
  };
  const textOf = (key: keyof typeof BLANK) => ({
    className: "field field-mono",
    spellCheck: false,
    autoComplete: "off",
    value: draft[key],
    onChange: ({ target: { value } }: { target: HTMLInputElement }) =>
      setDraft({ ...draft, [key]: value, problem: undefined }),
  });
  return (
    <form className="debug-form" onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && setDraft(BLANK)}>
      <input
        ref={field}
        aria-label="Time or condition to pause at"
        placeholder="20 ms, or y > 1"
        aria-invalid={!!draft.problem}
        {...textOf("expression")}
      />
      <IconButton
        type="submit"
        icon={Plus}
        label={draft.replaces ? "Change the breakpoint" : "Add the breakpoint"}
        disabled={!target}
      />
      {target && !("time" in target) && !factsOf(expression).instance && (
        <input aria-label="Only in the instance" placeholder="In any instance" {...textOf("instance")} />
      )}
      {draft.problem && (
        <div role="alert" className="form-note form-error">
          {draft.problem}
        </div>
      )}
    </form>
  );
}

export function BreakpointList() {
  const marks = useTabState(userBreakpointsOf);
  return (
    <Section title="Breakpoints">
      <ul className="debug-list debug-marks" aria-label="Breakpoints">
        {marks.map((mark) => (
          <MarkRow key={mark.id} mark={mark} />
        ))}
      </ul>
      <AddForm />
    </Section>
  );
}
