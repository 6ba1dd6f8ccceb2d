// Joins the compiled parts of a case. `checkConnections` has found every name that is looked up here.
import type { Network } from "../../circuit/network-types.ts";
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { SectionInput } from "../../language/syntax.ts";
import type { Cell, StepWriter } from "../../run/step-writer.ts";
import type { Engine, Probe } from "../../simulation/engine-types.ts";
import { placeOfCard } from "../card.ts";
import type { AnalysedCase } from "../case/analyse-case.ts";
import { atpName, nodeFinder, recordedPaths, sectionOutputs } from "../case/connections.ts";
import { tacsName } from "../tacs/tacs-types.ts";
import type { CaseParts } from "./case-parts.ts";

/** Writes the part of a step that runs TACS and MODELS on the network's values, and gives the network their outputs. */
export type Wiring = (step: StepWriter, now: Cell) => void;

/** Signal k of the run's recording at a time; NaN if there is no such signal. */
export type Playback = (signal: number, time: number) => number;

function cellsOf(engine: Engine | undefined, side: "inputs" | "outputs"): (name?: string) => Cell {
  const ports = new Map(
    engine?.root[side].map(({ name, address }) => [name.toLowerCase(), { array: engine.state, index: address }]),
  );
  return (name = "") => ports.get(name.toLowerCase()) as Cell;
}

class Wirer {
  private readonly step: StepWriter;
  private readonly now: Cell;
  private readonly parts: CaseParts;
  private readonly playback?: Playback;
  private readonly findNode: (name: string) => string | undefined;
  private readonly tacsOutput: (variable?: string) => Cell;

  constructor(step: StepWriter, now: Cell, { circuit }: AnalysedCase, parts: CaseParts, playback?: Playback) {
    this.step = step;
    this.now = now;
    this.parts = parts;
    this.playback = playback;
    this.findNode = nodeFinder(circuit);
    this.tacsOutput = cellsOf(parts.tacs?.engine, "outputs");
  }

  runTacs(): void {
    const { tacs, models } = this.parts;
    if (!tacs) return;
    const input = cellsOf(tacs.engine, "inputs");
    const paths = recordedPaths(models?.program);
    for (const { name, source, argument, card } of tacs.model.imports) {
      const target = input(name);
      if (source !== "models") this.step.copy(this.ofNetwork(source, argument), target);
      else {
        const probe = models?.engine.probes(paths.get(atpName(argument)) ?? "", placeOfCard(card))[0] as Probe;
        this.step.call(() => probe.copyTo(target.array, target.index));
      }
    }
    this.step.line`${tacs.engine.root}.step(${this.now});`;
  }

  runModels(): void {
    const { models } = this.parts;
    if (!models) return;
    const input = cellsOf(models.engine, "inputs");
    for (const each of models.program.section?.inputs ?? []) this.feed(each, input(each.name.key));
    this.step.line`${models.engine.root}.step(${this.now});`;
  }

  /** TACS's signal goes before a MODELS output of the same name. */
  driveNetwork(fromTacs: ReadonlySet<string>): void {
    const { network, models } = this.parts;
    if (!network) return;
    const keys = sectionOutputs(models?.program);
    const output = cellsOf(models?.engine, "outputs");
    for (const { name, slot } of network.signals) {
      const target = { array: network.values, index: slot };
      if (fromTacs.has(tacsName(name))) this.step.copy(this.ofTacs(name), target);
      else this.step.copyOutput(output(keys.get(atpName(name))), target);
    }
  }

  private feed({ source, argument, span }: SectionInput, target: Cell): void {
    const { step, now, playback } = this;
    const { array, index } = target;
    const word = argument.toLowerCase();
    const signal = Number(word);
    if (source.key === "tacs") step.copyOutput(this.ofTacs(argument), target);
    else if (source.key === "atp" && word === "istep") step.line`${target} = n;`;
    else if (source.key === "atp")
      step.line`${target} = ${word === "t" ? now : (this.parts.variables.get(word) ?? 0)};`;
    else if (source.key !== "pl4") step.copy(this.ofNetwork(source.key, argument), target);
    else if (playback && !Number.isNaN(playback(signal, 0))) {
      // ATP passes over the recording's first row.
      step.call((n) => {
        array[index] = n === 0 ? 0 : playback(signal, now.array[now.index]);
      });
    } else {
      const message = playback ? `The recording has no signal ${argument}.` : "pl4() needs a recording to read.";
      const hint = playback ? undefined : "Choose one for the run, or name it on an $OPEN card.";
      throw new DiagnosticError(errorAt(placeOf(span), "missing-recording", message, hint));
    }
  }

  private ofTacs(name: string): Cell {
    return this.tacsOutput(this.parts.tacs?.model.variables.get(tacsName(name)));
  }

  /** `source` is v, i, switch, imssv or imssi. */
  private ofNetwork(source: string, name: string): Cell {
    const network = this.parts.network as Network;
    const node = this.findNode(name) ?? "";
    const slots = source.endsWith("v") ? undefined : network.switchSlots(node);
    const slot = slots ? slots[source === "switch" ? "state" : "current"] : network.voltageSlot(node);
    return { array: source.startsWith("imss") ? network.imaginary : network.values, index: slot as number };
  }
}

export function wire(analysed: AnalysedCase, parts: CaseParts, playback?: Playback): Wiring {
  const modelsFirst = analysed.dataCase.network.requests.has("MODELS BEFORE TACS");
  return (step, now) => {
    const wirer = new Wirer(step, now, analysed, parts, playback);
    if (modelsFirst) wirer.runModels();
    wirer.runTacs();
    if (!modelsFirst) wirer.runModels();
    wirer.driveNetwork(new Set(analysed.tacsExports));
  };
}
