import { type ReactNode, useEffect, useRef } from "react";
import { Group, Panel, type PanelImperativeHandle, Separator } from "react-resizable-panels";
import { updateSettings, useSettings } from "../workbench/settings.ts";

interface SplitProps {
  id: string;
  /** The size is remembered under this, or else under `id`. When it changes, the pane takes the other size. */
  sizeName?: string;
  side: "left" | "right" | "bottom";
  label: string;
  size: number;
  /** Sized in pixels, a pane keeps its size when the window's changes. */
  unit: "px" | "%";
  /** In pixels. */
  least: number;
  /** With none, the children fill the room, and are not mounted anew for it. */
  pane: ReactNode;
  children: ReactNode;
}

/** The children, and a pane at one side of them that can be resized. */
export function Split({ id, sizeName = id, side, label, size, unit, least, pane, children }: SplitProps) {
  const handle = useRef<PanelImperativeHandle>(null);
  const chosen = `${useSettings.getState().sizes[sizeName] ?? size}${unit}`;
  const sizedAs = useRef(sizeName);
  useEffect(() => {
    if (sizedAs.current !== sizeName) requestAnimationFrame(() => handle.current?.resize(chosen));
    sizedAs.current = sizeName;
  }, [sizeName, chosen]);
  const remember = (): void => {
    const now = handle.current?.getSize();
    if (!now) return;
    updateSettings({
      sizes: { ...useSettings.getState().sizes, [sizeName]: unit === "px" ? now.inPixels : now.asPercentage },
    });
  };
  const parts = pane
    ? [
        <Separator key="separator" className="separator" aria-label={`Resize ${label}`} />,
        <Panel
          key="pane"
          id={id}
          className="fill"
          panelRef={handle}
          defaultSize={chosen}
          minSize={least}
          groupResizeBehavior={unit === "px" ? "preserve-pixel-size" : "preserve-relative-size"}
        >
          {pane}
        </Panel>,
      ]
    : [];
  const main = (
    <Panel key="main" id={`beside-${id}`} className="fill" minSize={side === "bottom" ? 80 : 200}>
      {children}
    </Panel>
  );
  return (
    <Group
      orientation={side === "bottom" ? "vertical" : "horizontal"}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && remember()}
    >
      {side === "left" ? [...parts.reverse(), main] : [main, ...parts]}
    </Group>
  );
}
