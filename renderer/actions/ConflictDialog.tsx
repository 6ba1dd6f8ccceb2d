import { showDialog } from "../controls/ask.tsx";
import { Button } from "../controls/Button.tsx";
import { Dialog } from "../controls/Dialog.tsx";

const MOST_LINES = 8;

/** The lines of `text` that `other` lacks, each after its number. */
function linesOnlyIn(text: string, other: string): string[] {
  const known = new Set(other.split("\n"));
  return text.split("\n").flatMap((line, at) => (known.has(line) ? [] : [`${String(at + 1).padStart(4)}  ${line}`]));
}

function Difference({ title, lines }: { title: string; lines: string[] }) {
  if (!lines.length) return null;
  const more = lines.length > MOST_LINES ? [`      and ${lines.length - MOST_LINES} more`] : [];
  return (
    <div className="difference">
      <strong>{title}</strong>
      <pre>{[...lines.slice(0, MOST_LINES), ...more].join("\n")}</pre>
    </div>
  );
}

/** Gives undefined if the user leaves the file as it is. */
export function chooseTextOrDrawing(name: string, text: string, generated: string) {
  return showDialog<"text" | "drawing">((close) => (
    <Dialog
      title={`The text of ${name} no longer matches its drawing`}
      width={680}
      onClose={() => close()}
      actions={
        <>
          <Button onClick={() => close()}>Leave as it is</Button>
          <Button onClick={() => close("drawing")}>Keep the drawing</Button>
          <Button variant="primary" data-autofocus onClick={() => close("text")}>
            Keep the text
          </Button>
        </>
      }
    >
      <p>
        Keep the text, and the drawing is brought into line with it. Keep the drawing, and the text is written anew.
        Either can be undone, and the file does not change until you save.
      </p>
      <Difference title="Only in the text" lines={linesOnlyIn(text, generated)} />
      <Difference title="Only in what the drawing gives" lines={linesOnlyIn(generated, text)} />
    </Dialog>
  ));
}
