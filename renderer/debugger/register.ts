import { useMemo } from "react";
import { useStore } from "zustand";
import { isDocument } from "../documents/tab.ts";
import { registerEditorAddition, registerPanel, registerToolbarItem } from "../workbench/panels.ts";
import { keepBreakpointsInPlace } from "./breakpoints.ts";
import { useDebugCanvas } from "./canvas-additions.ts";
import { DebugButtons } from "./DebugButtons.tsx";
import { DebugPanel } from "./DebugPanel.tsx";
import { sendDebugChanges } from "./debug-document.ts";
import { debugGutter } from "./gutter.ts";
import { rememberChoices } from "./remember-choices.ts";
import "./debugger.css";

registerPanel({
  id: "debugger",
  title: "Debugger",
  dock: "right",
  order: 30,
  Component: DebugPanel,
  helpPage: "debugger",
});
registerToolbarItem({ id: "debug", order: 60, Component: DebugButtons });
registerEditorAddition({
  useCanvasProps: useDebugCanvas,
  useTextExtension(tab) {
    const runs = useStore(tab, isDocument);
    return useMemo(() => (runs ? debugGutter(tab) : []), [tab, runs]);
  },
});
keepBreakpointsInPlace();
sendDebugChanges();
rememberChoices();
