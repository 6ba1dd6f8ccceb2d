import { Info, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { discardDraft } from "../actions/hand-edits.ts";
import { keepEdits, reload } from "../actions/outside-changes.ts";
import { save } from "../actions/save-files.ts";
import { Button, IconButton } from "../controls/Button.tsx";
import type { Split } from "../documents/content.ts";
import { contentOf, useTab, useTabState } from "../documents/tab.ts";

function Banner({ warning, text, children }: { warning?: boolean; text: string; children: ReactNode }) {
  return (
    <div className={`banner ${warning ? "banner-warning" : ""}`} role="status">
      {warning ? <TriangleAlert aria-hidden /> : <Info aria-hidden />}
      <span className="banner-text">{text}</span>
      {children}
    </div>
  );
}

export function FileBanner() {
  const tab = useTab();
  const alert = useTabState((state) => state.alert);
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={() => tab.setState({ alert: undefined })} />;
  switch (alert?.kind) {
    case undefined:
      return null;
    case "note":
      return <Banner text={alert.message}>{dismiss}</Banner>;
    case "recovered":
      return (
        <Banner text="This unsaved work was recovered from the last time that MODELS Studio ran.">
          <Button onClick={() => save(tab)}>Save</Button>
          {dismiss}
        </Banner>
      );
    case "deleted":
      return (
        <Banner warning text="This file has been deleted or moved. What you see here is now its only copy.">
          <Button onClick={() => save(tab)}>Save it again</Button>
          {dismiss}
        </Banner>
      );
    case "changed":
      return (
        <Banner warning text="Another program has changed this file, and you have unsaved edits.">
          <Button onClick={() => reload(tab)}>Load from disk</Button>
          <Button onClick={() => keepEdits(tab)}>Keep my edits</Button>
        </Banner>
      );
  }
}

function splitWords({ blocks, completed }: Split): string {
  const apart = `Drawn as it stands, the text ${blocks.length ? `takes ${blocks.join(" and ")} apart` : "replaces the block"}.`;
  const halves = completed?.edits.map(
    ({ title, places, value }) => `${title} stands in ${places} places, and not all of them say ${value}.`,
  );
  return [...(halves ?? []), apart].join(" ");
}

/** Lies over the canvas while the text beside it cannot be drawn, or only at the cost of a block. */
export function DraftBanner() {
  const tab = useTab();
  const draft = useTabState((state) => contentOf(state).drawn?.draft);
  if (draft?.state !== "refused") return null;
  const { split } = draft;
  return (
    <div className="draft-banner">
      <Banner warning text={split ? splitWords(split) : "The diagram will follow the text once its errors are mended."}>
        {split?.completed && (
          <Button variant="primary" onClick={() => discardDraft(tab, split.completed?.drawing)}>
            Change it everywhere
          </Button>
        )}
        {split && <Button onClick={() => discardDraft(tab, split.drawing)}>Draw it as it stands</Button>}
        <Button onClick={() => discardDraft(tab)}>Discard the text edits</Button>
      </Banner>
    </div>
  );
}
