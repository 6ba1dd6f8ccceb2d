// One step of a case, in ATP's order: the network, TACS, MODELS, and then the switches that these control.
// So the controls see the network of this step, and the network sees their outputs one step later.
import type { Network } from "../../circuit/network-types.ts";
import { DiagnosticError } from "../../language/diagnostic.ts";
import type { Stepper } from "../../run/run-types.ts";
import { StepWriter } from "../../run/step-writer.ts";
import type { Engine, InstanceView } from "../../simulation/engine-types.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import { type CaseParts, onTacsCard } from "./case-parts.ts";
import type { Column, Columns } from "./columns.ts";
import type { Schedule } from "./schedule.ts";
import type { Wiring } from "./wiring.ts";

export class CaseStepper implements Stepper {
  readonly channels: RunChannel[];
  readonly axis: Stepper["axis"];
  readonly dt: number;
  readonly lastStep: number;
  readonly every: number;
  private readonly network?: Network;
  private readonly engines: Engine[];
  private readonly tacs?: Engine;
  private readonly first: (n: number) => void;
  private readonly next: (n: number) => void;
  private readonly probes: Column["probe"][];
  private readonly scratch?: Float64Array;
  private readonly networkWidth: number;
  /** The time or frequency of the step. Passed as an argument, it would be allocated anew at each step. */
  private readonly now = new Float64Array(1);

  constructor(schedule: Schedule, parts: CaseParts, wiring: Wiring, { networkChannels, scratch, others }: Columns) {
    this.channels = [...networkChannels, ...others.map(({ channel }) => channel)];
    this.axis = schedule.axis;
    this.dt = schedule.dt;
    this.lastStep = schedule.lastStep;
    this.every = schedule.every;
    this.network = parts.network;
    this.engines = [parts.models, parts.tacs].flatMap((part) => part?.engine ?? []);
    this.tacs = parts.tacs?.engine;
    this.first = this.writeStep(schedule, wiring, true);
    this.next = this.writeStep(schedule, wiring, false);
    this.probes = others.map(({ probe }) => probe);
    this.scratch = scratch;
    this.networkWidth = networkChannels.length;
  }

  private writeStep({ dt, frequencyAt }: Schedule, wiring: Wiring, isFirst: boolean): (n: number) => void {
    const { network } = this;
    const step = new StepWriter();
    const now = { array: this.now, index: 0 };
    if (frequencyAt) step.line`${now} = ${frequencyAt}(n);`;
    else step.line`${now} = n * ${dt};`;
    if (network && frequencyAt) step.line`${network}.scan(${now});`;
    else if (network && isFirst) step.line`${network}.solveStart();`;
    else network?.writeSolve(step);
    wiring(step, now);
    if (network && !frequencyAt) {
      if (isFirst) step.line`${network}.finishStart();`;
      else network.writeFinish(step);
    }
    return step.compile();
  }

  step(n: number): void {
    try {
      if (n === 0) this.first(n);
      else this.next(n);
    } catch (error) {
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
