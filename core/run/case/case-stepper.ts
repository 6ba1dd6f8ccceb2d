// One step of a case, in ATP's order: the network, TACS, MODELS, and then the switches that these control.
// So the controls see the network of this step, and the network sees their outputs one step later.

import type { Network } from "../../circuit/network-types.ts";
import { cellIn } from "../../ir/builder.ts";
import { literal, multiply } from "../../ir/values.ts";
import { DiagnosticError } from "../../language/diagnostic.ts";
import type { Engine, InstanceView } from "../../simulation/engine-types.ts";
import { compileSteps, type Steps } from "../../simulation/steps.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import type { Stepper } from "../request/run-types.ts";
import { type CaseParts, onTacsCard } from "./case-parts.ts";
import type { Column, Columns } from "./columns.ts";
import type { Schedule } from "./schedule.ts";
import type { Step, Wiring } from "./wiring.ts";

export class CaseStepper implements Stepper {
  readonly channels: RunChannel[];
  readonly axis: Stepper["axis"];
  readonly dt: number;
  readonly lastStep: number;
  readonly every: number;
  private readonly network?: Network;
  private readonly engines: Engine[];
  private readonly tacs?: Engine;
  private readonly steps: Steps;
  private readonly probes: Column["probe"][];
  private readonly scratch?: Float64Array;
  private readonly networkWidth: number;
  /** The time or frequency of the step. */
  private readonly now: Float64Array;

  constructor(schedule: Schedule, parts: CaseParts, wiring: Wiring, { networkChannels, scratch, others }: Columns) {
    this.channels = [...networkChannels, ...others.map(({ channel }) => channel)];
    this.axis = schedule.axis;
    this.dt = schedule.dt;
    this.lastStep = schedule.lastStep;
    this.every = schedule.every;
    this.network = parts.network;
    this.engines = [parts.models, parts.tacs].flatMap((part) => part?.engine ?? []);
    this.tacs = parts.tacs?.engine;
    const { linker } = parts;
    this.now = linker.memory.reals(1);
    this.steps = compileSteps(linker, (code, n, isFirst) => {
      const { frequencyAt, dt } = schedule;
      const now = frequencyAt ? code.ask("real", frequencyAt, [n]) : code.atom(multiply(n, literal(dt)));
      code.store(cellIn(linker.memory.areaOf(this.now)), now);
      this.writeStep({ code, n, now, isFirst }, wiring);
    });
    this.probes = others.map(({ probe }) => probe);
    this.scratch = scratch;
    this.networkWidth = networkChannels.length;
  }

  private writeStep(step: Step, wiring: Wiring): void {
    const { network, axis } = this;
    const { code, n, now, isFirst } = step;
    if (network && axis === "frequency") code.host((frequency) => network.scan(frequency), now);
    else if (network && isFirst) code.host(() => network.solveStart());
    else network?.writeSolve(code, n);
    wiring(step);
    if (!network || axis === "frequency") return;
    if (isFirst) code.host(() => network.finishStart());
    else network.writeFinish(code);
  }

  step(n: number): void {
    this.advance(n, n);
  }

  advance(first: number, last: number): void {
    try {
      this.steps(first, last);
    } catch (thrown) {
      const error = this.engines.reduce((each, engine) => engine.explain(each), thrown);
      const isOnCard = error instanceof DiagnosticError && this.tacs?.faultedInstance();
      throw isOnCard ? new DiagnosticError(onTacsCard(error.diagnostic)) : error;
    }
  }

  read(rows: Float64Array, at: number): void {
    const { probes, networkWidth } = this;
    rows[at] = this.now[0];
    if (this.scratch) this.network?.read(this.scratch, 0);
    else this.network?.read(rows, at + 1);
    for (let k = 0; k < probes.length; k++) probes[k].copyTo(rows, at + 1 + networkWidth + k);
  }

  view(): InstanceView | undefined {
    return this.engines[0]?.view();
  }

  faultedInstance(): InstanceView | undefined {
    return this.engines.map((engine) => engine.faultedInstance()).find(Boolean);
  }
}
