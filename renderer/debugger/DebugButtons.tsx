import { Bug } from "lucide-react";
import { Button } from "../controls/Button.tsx";
import { CommandButton } from "../controls/CommandButton.tsx";
import { BarDivider } from "../controls/layout.tsx";
import { Tooltip } from "../controls/Tooltip.tsx";
import { isDebugging, useTab, useTabState } from "../documents/tab.ts";
import { canPause, canStep } from "./debug-commands.ts";
import { debugDocument, inspectFault, lastFault } from "./debug-document.ts";

function StepButtons() {
  const disabled = !useTabState(canStep);
  const going = useTabState(canPause);
  return (
    <fieldset className="debug-steps" aria-label="Stepping">
      <CommandButton id={going ? "debug.pause" : "debug.continue"} disabled={disabled && !going} />
      {["over", "into", "out", "advance"].map((motion) => (
        <CommandButton key={motion} id={`debug.${motion}`} disabled={disabled} />
      ))}
    </fieldset>
  );
}

export function DebugButtons() {
  const tab = useTab();
  const debugging = useTabState(isDebugging);
  const faulted = useTabState((state) => !!lastFault(state));
  return (
    <>
      <BarDivider />
      <Tooltip content={debugging ? "Debug from the start again" : "Run to the first breakpoint"} keys="Ctrl+F5">
        <Button variant="quiet" icon={Bug} onClick={() => debugDocument(tab)}>
          Debug
        </Button>
      </Tooltip>
      {debugging && <StepButtons />}
      {faulted && <Button onClick={() => inspectFault(tab)}>Inspect the fault</Button>}
    </>
  );
}
