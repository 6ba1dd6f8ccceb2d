import { Handle, type Node, type NodeHandle, type NodeProps, Position } from "@xyflow/react";
import { memo } from "react";
import type { BlockGeometry } from "../../core/diagram/geometry.ts";
import type { PlacedPort } from "../../core/diagram/shapes.ts";
import { advance, OUTWARD } from "../../core/routing/geometry.ts";
import { BlockPicture } from "./picture/BlockPicture.tsx";
import { SCREEN_COLOURS } from "./picture/colours.ts";

/** All that decides a block's look. Its place is not among it, so a drag redraws nothing. */
export type BlockAppearance = {
  id: string;
  name: string;
  geometry: BlockGeometry;
  /** A letter for each port: `w` wired, `o` open, `f` at fault. */
  portStates: string;
  severity?: "error" | "warning";
  messages?: string;
  order?: number;
  breakpoint?: boolean;
  current?: boolean;
};

export type FlowBlock = Node<BlockAppearance, "block">;

/** An arrowhead outside the port, pointing the way the signal goes. An electrical terminal has a plain stub. */
function openMark(port: PlacedPort): string {
  const [tip, back] = (port.direction === "input" ? [1, 6] : [6, 1]).map((gap) => advance(port, port.side, gap));
  if (port.direction === "none") return `M${port.x} ${port.y}L${tip.x} ${tip.y}`;
  const across = OUTWARD[port.side];
  const [dx, dy] = [across.y * 3.5, across.x * 3.5];
  return `M${back.x + dx} ${back.y + dy}L${tip.x} ${tip.y}L${back.x - dx} ${back.y - dy}`;
}

const HANDLE_SIZE = 14;
const POSITIONS = { left: Position.Left, right: Position.Right, top: Position.Top, bottom: Position.Bottom };

/** Where a port can be pressed, which is a little outside the block. React Flow is told, so it measures nothing. */
export function handleOf(port: PlacedPort) {
  const { x, y } = advance(port, port.side, 4);
  return {
    id: port.id,
    type: port.direction === "input" ? "target" : "source",
    position: POSITIONS[port.side],
    x: x - HANDLE_SIZE / 2,
    y: y - HANDLE_SIZE / 2,
    width: HANDLE_SIZE,
    height: HANDLE_SIZE,
  } as const satisfies NodeHandle;
}

/** A press on it starts the canvas's own wire gesture, which also serves for presses on wires. */
function PortHandle({ port }: { port: PlacedPort }) {
  const { x, y, width, height, ...handle } = handleOf(port);
  return (
    <Handle
      {...handle}
      className="port"
      style={{ left: x, top: y, width, height }}
      title={port.port.help}
      isConnectable={false}
      isConnectableStart={false}
      data-port={port.id}
      data-direction={port.direction}
    />
  );
}

export const BlockView = memo(function BlockView(look: BlockAppearance) {
  const { id, name, geometry, portStates, severity, messages, order, breakpoint, current } = look;
  const { width, height } = geometry;
  return (
    <svg
      className="block"
      width={width}
      height={height}
      aria-hidden
      data-block={id}
      data-block-name={name}
      data-severity={severity}
      data-current={current || undefined}
    >
      {messages && <title>{messages}</title>}
      {current && <rect className="block-current" x={-6} y={-6} width={width + 12} height={height + 12} rx={7} />}
      <rect width={width} height={height} fill="transparent" />
      <BlockPicture geometry={geometry} name={name} colours={SCREEN_COLOURS} />
      {geometry.ports.map(
        (port, index) =>
          portStates[index] !== "w" && (
            <path
              key={`${port.direction} ${port.id}`}
              className={portStates[index] === "f" ? "port-open port-fault" : "port-open"}
              d={openMark(port)}
            />
          ),
      )}
      {breakpoint && <circle className="block-breakpoint" cx={0} cy={-1} r={5} />}
      {order !== undefined && (
        <text className="block-order" x={geometry.nameSide === "top" ? -8 : 1} y={-4}>
          {order}
        </text>
      )}
      {severity && (
        <g className="block-fault" transform={`translate(${width - 2} -3)`}>
          <circle r={6} />
          <path d="M0 -3V0.5M0 3V3.01" />
        </g>
      )}
    </svg>
  );
});

export function BlockNode({ data }: NodeProps<FlowBlock>) {
  return (
    <>
      <BlockView {...data} />
      {data.geometry.ports.map((port) => (
        <PortHandle key={`${port.direction} ${port.id}`} port={port} />
      ))}
    </>
  );
}
