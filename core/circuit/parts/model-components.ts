// The four kinds of type-94 component. Models often leave unassigned an output that they do not need; it counts as 0.
import type { DenseSystem } from "../../algorithms/dense-system.ts";
import { networkSystem, tabulate } from "../algebra/dense.ts";
import { type Assembly, type Block, type Compensated, type Part, type Port, voltageAcross } from "../assembly.ts";
import type { Conductor, ModelComponent } from "../circuit-types.ts";
import { BoundModel } from "./bound-model.ts";
import type { BranchKind } from "./branch-kind.ts";

/** In ohms: added to a singular rth, as when a closed switch shorts the component, so that gth exists. */
const LEAST_RESISTANCE = 1e-12;

/** THEV and ITER: solved with the true nonlinear elements, within the step. */
class CompensatedModel implements Compensated, Part {
  readonly conductor: Conductor;
  readonly ports: Port[];
  readonly voltages: Float64Array;
  readonly currents: Float64Array;
  readonly slopes: Float64Array;
  readonly theveninResistance: Float64Array | undefined;

  private readonly model: BoundModel;
  private readonly addresses: { voltages: number; currents: number; slopes: number; rth: number; gth: number };
  private readonly inverted: Float64Array;
  private readonly system: DenseSystem;
  private readonly gth: Float64Array;

  constructor(assembly: Assembly, model: BoundModel) {
    const { conductors, method } = model.component;
    const n = conductors.length;
    const isThevenin = method === "thevenin";
    this.model = model;
    this.conductor = conductors[0];
    this.ports = conductors.map((conductor) => assembly.portOf(conductor));
    this.voltages = new Float64Array(n);
    this.currents = new Float64Array(n);
    this.slopes = new Float64Array(n * n);
    this.theveninResistance = isThevenin ? new Float64Array(n * n) : undefined;
    this.inverted = new Float64Array(n * n).fill(Number.NaN);
    this.system = networkSystem(this.ports.length);
    this.gth = new Float64Array(n * n);
    const [voltages, currents, slopes, rth, gth] = [isThevenin ? "vth" : "v", "i", "didv", "rth", "gth"].map((name) =>
      model.address(name),
    );
    this.addresses = { voltages, currents, slopes, rth, gth };
    assembly.compensate(this);
  }

  /** The component is absent from the phasor solution, so what it returns at t = 0 is only recorded. */
  start(values: Float64Array): void {
    this.model.seed(values);
    for (const [k, port] of this.ports.entries()) this.voltages[k] = voltageAcross(values, port);
    this.evaluate(values);
    for (const [k, port] of this.ports.entries()) values[port.current] = this.currents[k];
  }

  evaluate(values: Float64Array): void {
    const { model, addresses, voltages, currents, slopes, theveninResistance } = this;
    const { state } = model;
    for (let k = 0; k < voltages.length; k++) state[addresses.voltages + k] = voltages[k];
    if (theveninResistance) this.storeResistance(theveninResistance);
    model.run(values);
    for (let k = 0; k < currents.length; k++) currents[k] = state[addresses.currents + k] || 0;
    if (!theveninResistance) for (let k = 0; k < slopes.length; k++) slopes[k] = state[addresses.slopes + k] || 0;
  }

  private storeResistance(rth: Float64Array): void {
    const { addresses, inverted, gth } = this;
    const { state } = this.model;
    let same = true;
    for (let k = 0; k < rth.length; k++) if (rth[k] !== inverted[k]) same = false;
    if (!same && !this.invert(rth, 0)) this.invert(rth, LEAST_RESISTANCE);
    for (let k = 0; k < rth.length; k++) {
      state[addresses.rth + k] = inverted[k] = rth[k];
      state[addresses.gth + k] = gth[k];
    }
  }

  private invert(rth: Float64Array, added: number): boolean {
    const { system } = this;
    for (let k = 0; k < rth.length; k++) system.matrix[k] = rth[k] + (k % (system.order + 1) ? 0 : added);
    if (!system.factor()) return false;
    system.invertInto(this.gth);
    return true;
  }
}

/** One Norton equivalent, with the addresses of its model's v, i, is and g. */
interface NortonSide {
  block: Block;
  voltages: number;
  currents: number;
  sources: number;
  conductances: number;
  /** The conductances that the matrix holds. */
  applied: Float64Array;
}

/** NORT and TRAN: they run after a step, and give the sources and conductances of the next. i = G·v − is */
class NortonModel implements Part {
  private readonly assembly: Assembly;
  private readonly model: BoundModel;
  private readonly sides: NortonSide[];
  private readonly flag: number;
  /** The slots of the currents that the model gives for output. */
  private readonly shown: number[];
  private started = false;
  private warned = false;

  constructor(assembly: Assembly, model: BoundModel) {
    const { conductors, method } = model.component;
    const n = conductors.length;
    const side = (prefix: string, ports: Port[]): NortonSide => ({
      block: assembly.block(
        ports,
        tabulate(n, () => 0),
        true,
      ),
      voltages: model.address(`${prefix}v`),
      currents: model.address(`${prefix}i`),
      sources: model.address(`${prefix}is`),
      conductances: model.address(`${prefix}g`),
      applied: new Float64Array((n * (n + 1)) / 2),
    });
    const grounded = (end: "from" | "to") =>
      conductors.map((conductor) => assembly.port({ from: conductor[end], to: "" }));
    this.assembly = assembly;
    this.model = model;
    this.sides =
      method === "norton"
        ? [
            side(
              "",
              conductors.map((conductor) => assembly.port(conductor)),
            ),
          ]
        : [side("l", grounded("from")), side("r", grounded("to"))];
    this.flag = model.address("flag");
    this.shown = conductors.map(() => assembly.slot());
    for (const [k, conductor] of conductors.entries()) assembly.currentSlots.set(conductor, this.shown[k]);
  }

  start(values: Float64Array): void {
    this.model.seed(values);
    this.advance(values);
    this.started = true;
  }

  advance(values: Float64Array): void {
    const { sides, shown, model } = this;
    const { state } = model;
    for (let s = 0; s < sides.length; s++) {
      const { block, voltages } = sides[s];
      for (let k = 0; k < shown.length; k++) state[voltages + k] = voltageAcross(values, block.ports[k]);
    }
    model.run(values);
    for (let s = 0; s < sides.length; s++) {
      const side = sides[s];
      for (let k = 0; k < shown.length; k++) values[side.block.ports[k].history] = -state[side.sources + k] || 0;
      this.takeConductances(side);
    }
    for (let k = 0; k < shown.length; k++) values[shown[k]] = state[sides[0].currents + k] || 0;
  }

  /** g lists physical conductances: 1 to ground, 1 to 2 ... 1 to n, 2 to ground, 2 to 3 ... n to ground. */
  private takeConductances({ block, conductances, applied }: NortonSide): void {
    const { state, component } = this.model;
    let same = true;
    for (let k = 0; k < applied.length; k++) if ((state[conductances + k] || 0) !== applied[k]) same = false;
    if (same) return;
    if (this.started && !(state[this.flag] > 0)) {
      if (!this.warned) {
        this.model.warn(
          "component-flag",
          `The model ${component.model} changed g without setting flag, so the change is ignored.`,
        );
      }
      this.warned = true;
      return;
    }
    const n = block.ports.length;
    const matrix = this.assembly.conductances;
    for (let k = 0; k < n * n; k++) matrix[block.at + k] = 0;
    for (let row = 0, k = 0; row < n; row++) {
      for (let column = row; column < n; column++, k++) {
        applied[k] = state[conductances + k] || 0;
        matrix[block.at + row * (n + 1)] += applied[k];
        if (column === row) continue;
        matrix[block.at + column * (n + 1)] += applied[k];
        matrix[block.at + row * n + column] = matrix[block.at + column * n + row] = -applied[k];
      }
    }
    this.assembly.version++;
  }
}

export const COMPONENT_BRANCH: BranchKind<ModelComponent> = {
  kind: "model",
  add(assembly, component, { switchgear, index }) {
    const model = new BoundModel(assembly, switchgear, component, index);
    assembly.parts.push(new (component.compensated ? CompensatedModel : NortonModel)(assembly, model));
  },
};
