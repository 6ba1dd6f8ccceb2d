import type { Drawing } from "../../core/diagram/document.ts";
import { OverrideNote } from "../runs/RunNotes.tsx";
import type { DataInEffect } from "./data-in-effect.ts";

interface DataSourceProps {
  data: DataInEffect;
  form: Drawing["form"];
  onChange(drawing: Drawing): void;
}

/** Says where a DATA's value comes from, unless that is its default. */
export function DataSource({ data: { item, source, set }, form, onChange }: DataSourceProps) {
  if (source === "default") return null;
  const instead = item.value ? `, in place of ${item.value}.` : ".";
  if (source === "instance")
    return <div className="data-source muted">{`${item.name} is set by this instance${instead}`}</div>;
  return (
    <OverrideNote onUndo={set && item.value ? () => onChange(set("")) : undefined}>
      {`${item.name} is set by ${source === "run" && form === "model" ? "Run setup" : "the case's USE"}${instead}`}
    </OverrideNote>
  );
}
