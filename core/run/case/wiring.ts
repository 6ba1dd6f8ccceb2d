// Joins the compiled parts of a case. `checkConnections` has found every name that is looked up here.

import { placeOfCard } from "../../atp/card.ts";
import type { AnalysedCase } from "../../atp/case/analyse-case.ts";
import { atpName, nodeFinder, recordedPaths, sectionOutputs } from "../../atp/case/connections.ts";
import { tacsName } from "../../atp/tacs/tacs-types.ts";
import type { Network } from "../../circuit/network-types.ts";
import { type Builder, cellIn } from "../../ir/builder.ts";
import type { Address, Value } from "../../ir/form.ts";
import { literal, load, orElse, ZERO } from "../../ir/values.ts";
import { DiagnosticError, errorAt } from "../../language/diagnostic.ts";
import { placeOf } from "../../language/source.ts";
import type { SectionInput } from "../../language/syntax.ts";
import type { Engine, Probe } from "../../simulation/engine-types.ts";
import type { CaseParts } from "./case-parts.ts";

/** A step that is being written: its number, and its time or frequency. */
export interface Step {
  code: Builder;
  n: Value;
  now: Value;
  isFirst: boolean;
}

/** Writes the part of a step that runs TACS and MODELS on the network's values, and gives the network their outputs. */
export type Wiring = (step: Step) => void;

/** Signal k of the run's recording at a time; NaN if there is no such signal. */
export type Playback = (signal: number, time: number) => number;

function cellsOf(engine: Engine | undefined, side: "inputs" | "outputs"): (name?: string) => Address {
  const ports = new Map(
    engine?.root[side].map(({ name, address }) => [name.toLowerCase(), cellIn(engine.area, address)]),
  );
  return (name = "") => ports.get(name.toLowerCase()) as Address;
}

class WiringBuilder {
  private readonly step: Step;
  private readonly parts: CaseParts;
  private readonly playback?: Playback;
  private readonly findNode: (name: string) => string | undefined;
  private readonly tacsOutput: (variable?: string) => Address;

  constructor(step: Step, { circuit }: AnalysedCase, parts: CaseParts, playback?: Playback) {
    this.step = step;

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
      if (source !== "models") this.copy(this.ofNetwork(source, argument), target);
      else {
        const probe = models?.engine.probes(paths.get(atpName(argument)) ?? "", placeOfCard(card))[0] as Probe;
        this.step.code.host(() => probe.copyTo(tacs.engine.state, target.offset));
      }
    }
    this.run(tacs.engine);
  }

  runModels(): void {
    const { models } = this.parts;
    if (!models) return;
    const input = cellsOf(models.engine, "inputs");
    for (const each of models.program.section?.inputs ?? []) this.feed(each, input(each.name.key));
    this.run(models.engine);
  }

  /** TACS's signal goes before a MODELS output of the same name. */
  driveNetwork(fromTacs: ReadonlySet<string>): void {
    const { network, models } = this.parts;
    if (!network) return;
    const keys = sectionOutputs(models?.program);
    const output = cellsOf(models?.engine, "outputs");
    for (const { name, slot } of network.signals) {
      const target = cellIn(network.areas.values, slot);
      if (fromTacs.has(tacsName(name))) this.copy(this.ofTacs(name), target);
      else this.copyOutput(output(keys.get(atpName(name))), target);
    }
  }

  private feed({ source, argument, span }: SectionInput, target: Address): void {
    const { playback } = this;
    const { code, n, now, isFirst } = this.step;
    const word = argument.toLowerCase();
    const signal = Number(word);
    if (source.key === "tacs") this.copyOutput(this.ofTacs(argument), target);
    else if (source.key === "atp")
      code.store(target, word === "istep" ? n : word === "t" ? now : literal(this.parts.variables.get(word) ?? 0));
    else if (source.key !== "pl4") this.copy(this.ofNetwork(source.key, argument), target);
    else if (playback && !Number.isNaN(playback(signal, 0))) {
      // ATP passes over the recording's first row.
      code.store(target, isFirst ? ZERO : code.ask("real", playback, [literal(signal), now]));
    } else {
      const message = playback ? `The recording has no signal ${argument}.` : "pl4() needs a recording to read.";
      const hint = playback ? undefined : "Choose one for the run, or name it on an $OPEN card.";
      throw new DiagnosticError(errorAt(placeOf(span), "missing-recording", message, hint));
    }
  }

  private run({ root }: Engine): void {
    root.write(this.step.code, this.step.now, this.step.isFirst);
  }

  private copy(from: Address, to: Address): void {
    this.step.code.store(to, load(from));
  }

  /** An output that has not been assigned yet is NaN, and counts as 0. */
  private copyOutput(from: Address, to: Address): void {
    this.step.code.store(to, orElse(this.step.code.load(from), ZERO));
  }

  private ofTacs(name: string): Address {
    return this.tacsOutput(this.parts.tacs?.model.variables.get(tacsName(name)));
  }

  /** `source` is v, i, switch, imssv or imssi. */
  private ofNetwork(source: string, name: string): Address {
    const network = this.parts.network as Network;
    const node = this.findNode(name) ?? "";
    const slots = source.endsWith("v") ? undefined : network.switchSlots(node);
    const slot = slots ? slots[source === "switch" ? "state" : "current"] : network.voltageSlot(node);
    return cellIn(network.areas[source.startsWith("imss") ? "imaginary" : "values"], slot as number);
  }
}

export function wire(analysed: AnalysedCase, parts: CaseParts, playback?: Playback): Wiring {
  const modelsFirst = analysed.dataCase.network.requests.has("MODELS BEFORE TACS");
  return (step) => {
    const builder = new WiringBuilder(step, analysed, parts, playback);
    if (modelsFirst) builder.runModels();
    builder.runTacs();
    if (!modelsFirst) builder.runModels();
    builder.driveNetwork(new Set(analysed.tacsExports));
  };
}
