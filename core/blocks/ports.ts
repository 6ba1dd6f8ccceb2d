// The blocks by which signals enter and leave a diagram.
import type { BlockDefinition, Values } from "./block-types.ts";
import { type BlockSpec, category, choice, count, countOf, optional, text, WIDEST_SIGNAL } from "./define.ts";

const POSITION = optional({
  ...count("position", "Position", 1, 1, 9999, "Its place among the ports. Empty for the order of drawing."),
  default: "",
});

export const PORTS = category("Ports", [
  {
    kind: "input",
    title: "Input",
    stem: "in",
    summary: "An INPUT of the model, named as the block is. In a submodel it is a port.",
    keywords: "port inport",
    parameters: [
      optional({
        ...count("width", "Width", 1, 1, WIDEST_SIGNAL, "Its elements. Empty for 1, or what a submodel is fed."),
        default: "",
      }),
      optional(text("default", "Default", "", "Its value when nothing feeds it; an expression in t.", "formula")),
      POSITION,
    ],
    inputs: [],
    outputs: ({ width }) => [{ id: "y", ...(width && { width: countOf(width, 1, WIDEST_SIGNAL) }) }],
    symbol: (_, name) => ({ outline: "pill", text: name, hideName: true }),
    terminal: { direction: "input" },
  },
  {
    kind: "output",
    title: "Output",
    stem: "out",
    summary: "An OUTPUT of the model, named as the block is. In a submodel it is a port.",
    keywords: "port outport",
    parameters: [POSITION],
    outputs: [],
    symbol: (_, name) => ({ outline: "pill", text: name, hideName: true }),
    terminal: { direction: "output" },
  },
  {
    kind: "probe",
    title: "Probe",
    summary: "Records its signal in every run, under the block's name.",
    keywords: "scope record plot",
    outputs: [],
    symbol: () => ({ outline: "double", curve: "M0 90C15 -30 30 10 42 40C55 62 65 25 100 35" }),
  },
  {
    kind: "playback",
    title: "Playback",
    stem: "play",
    summary: "A channel of the recorded waveform that the run settings name. In a case it is the input pl4(k).",
    equation: "y = pl4(channel)",
    keywords: "recording pl4 comtrade csv file",
    parameters: [count("channel", "Channel", 1, 1, 99999, "Its number in the file, from 1.")],
    inputs: [],
    outputs: [{ id: "y", width: 1 }],
    symbol: ({ channel }) => ({ outline: "tag-out", text: `▶ pl4(${channel})` }),
    terminal: { direction: "input", inCase: ({ channel }) => [`pl4(${channel})`] },
  },
]);

const PHASES = choice(
  "phases",
  "Phases",
  ["1", "3"],
  "With 3, the letters A, B and C are added to the name. A # in it stands for a blank.",
);

/** ATPDraw pads a short name before its phase letter. As in ATP's arguments, # stands for such a blank. */
function namesInCase({ node, phases }: Values): string[] {
  const name = node.replaceAll("#", " ");
  return phases === "3" ? ["A", "B", "C"].map((phase) => `${name}${phase}`) : [name.trimEnd()];
}

const checkName: BlockDefinition["check"] = (values) => {
  if (!/^([a-z][\w #]*|\d+)$/i.test(values.node))
    return "MODELS needs a name of letters, digits and _, a letter first.";
  const long = namesInCase(values).find((name) => name.length > 6);
  return long && `ATP's names have at most 6 characters, and ${long} has ${long.length}.`;
};

function measurement(kind: string, title: string, source: string, type: "node" | "switch", summary: string): BlockSpec {
  const help = type === "node" ? "The name of the node in the case." : "A node at which the switch stands.";
  return {
    kind,
    title,
    stem: source === "switch" ? "state" : source,
    summary,
    equation: `y = ${source}(node)`,
    keywords: "atp circuit measurement",
    parameters: [text("node", "Node", "BUS", help, type), PHASES],
    check: checkName,
    inputs: [],
    outputs: (values) => [{ id: "y", width: namesInCase(values).length }],
    symbol: ({ node }) => ({ outline: "tag-out", text: `${source}(${node})` }),
    terminal: { direction: "input", inCase: (values) => namesInCase(values).map((name) => `${source}(${name})`) },
  };
}

export const CASE_PORTS = category("Case", [
  measurement("node-voltage", "Node voltage", "v", "node", "The voltage of a node of the circuit, in this step."),
  measurement("switch-current", "Switch current", "i", "switch", "The current in a switch of the circuit."),
  measurement("switch-state", "Switch state", "switch", "switch", "1 while a switch of the circuit is closed, else 0."),
  {
    kind: "case-value",
    title: "Case value",
    stem: "value",
    summary: "Any other input from a case: a TACS signal, one of ATP's variables, or part of a steady-state phasor.",
    equation: "y = source(name)",
    keywords: "tacs atp imssv imssi mach",
    parameters: [
      choice(
        "source",
        "Source",
        ["tacs", "atp", "imssv", "imssi", "mach", "xmax", "tmax", "xmin", "tmin"],
        "The function that reads it.",
      ),
      text("node", "Name", "SIGNAL", "Its name in the case."),
    ],
    check: (values) => (/^\w[\w ]*$/.test(values.node) ? undefined : "The name may hold only letters, digits and _."),
    inputs: [],
    outputs: [{ id: "y", width: 1 }],
    symbol: ({ source, node }) => ({ outline: "tag-out", text: `${source}(${node})` }),
    terminal: { direction: "input", inCase: ({ source, node }) => [`${source}(${node})`] },
  },
  {
    kind: "control-output",
    title: "Control output",
    stem: "ctrl",
    summary: "Drives the sources and switches of the circuit that name it. They see it one step later.",
    keywords: "atp circuit firing trip",
    parameters: [text("node", "Signal", "CTRL", "The name by which the case's cards know it.", "node"), PHASES],
    check: (values, number) =>
      /^\d|[ #]/.test(values.node)
        ? "The name must begin with a letter, and have no blanks."
        : checkName(values, number),
    inputs: (values) => [{ id: "u", width: namesInCase(values).length }],
    outputs: [],
    symbol: ({ node }) => ({ outline: "tag-in", text: node }),
    terminal: { direction: "output", inCase: namesInCase },
  },
]);
