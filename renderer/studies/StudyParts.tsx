// What the panels of sweeps and of the frequency response have in common.
import { type LucideIcon, Square, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { type Diagnostic, describeRuntime } from "../../core/language/diagnostic.ts";
import { Button } from "../controls/Button.tsx";
import { EmptyState } from "../controls/layout.tsx";
import { isCurrent } from "../documents/run-inputs.ts";
import type { RunInputs } from "../documents/run-state.ts";
import { useTabState } from "../documents/tab.ts";
import { Note } from "../runs/RunNotes.tsx";
import "./studies.css";

interface StudyFormProps {
  label: string;
  /** Of the button that starts it. */
  action: string;
  icon: LucideIcon;
  isRunning: boolean;
  status: ReactNode;
  onStart(): void;
  onStop(): void;
  children: ReactNode;
}

/** Enter in any field starts the study. */
export function StudyForm({ label, action, icon, isRunning, status, onStart, onStop, children }: StudyFormProps) {
  return (
    <form
      className="study-form"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault();
        onStart();
      }}
    >
      <div className="study-fields">{children}</div>
      <div className="study-actions">
        <Button type="submit" variant="primary" icon={icon}>
          {action}
        </Button>
        {isRunning && (
          <Button icon={Square} aria-label={`Stop the ${label.toLowerCase()}`} onClick={onStop}>
            Stop
          </Button>
        )}
        <span className="muted study-status" role="status" aria-label={label}>
          {status}
        </span>
      </div>
    </form>
  );
}

export function wordsOf({ message, runtime, hint }: Diagnostic): string {
  return [message, runtime && `(${describeRuntime(runtime)})`, hint].filter(Boolean).join(" ");
}

export function Refusal({ title, diagnostics }: { title: string; diagnostics: readonly Diagnostic[] }) {
  return (
    <div className="fill" role="alert">
      <EmptyState icon={TriangleAlert} title={title}>
        {wordsOf(diagnostics[0])}
      </EmptyState>
    </div>
  );
}

/** Whether the document, or the way it is run, has changed since the study. */
export function useIsStale(study: RunInputs | undefined): boolean {
  return useTabState((state) => !!study && !isCurrent(state, study));
}

export function StaleNote({ action }: { action: string }) {
  return <Note>{`The model or its run setup has changed since. Press ${action} to bring this up to date.`}</Note>;
}
