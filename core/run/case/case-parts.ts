// Compiles the three parts of a case: the network, TACS and MODELS.

import { CARD_WIDTH } from "../../atp/card.ts";
import type { AnalysedCase } from "../../atp/case/analyse-case.ts";
import type { DataCase } from "../../atp/case/read-case.ts";
import { type TacsModel, translateTacs } from "../../atp/tacs/translate-tacs.ts";
import type { Network } from "../../circuit/network-types.ts";
import { componentRequests } from "../../circuit/requirements.ts";
import { createNetwork } from "../../circuit/solver/network.ts";
import { analyse } from "../../language/checks/analyse.ts";
import { type Diagnostic, DiagnosticError } from "../../language/diagnostic.ts";
import type { CheckedModel, Program } from "../../language/program.ts";
import { createEngine } from "../../simulation/engine/engine.ts";
import type { Engine, EngineOptions, Environment } from "../../simulation/engine-types.ts";
import { Linker } from "../../wasm/linker.ts";
import { withInstanceData } from "../model/bindings.ts";
import { withComponentData } from "./overrides.ts";
import type { Schedule } from "./schedule.ts";

export interface CaseParts {
  linker: Linker;
  network?: Network;
  tacs?: { engine: Engine; model: TacsModel };
  models?: { engine: Engine; program: Program };
  /** What `atp(name)` reads, apart from the time and the step's number. */
  variables: ReadonlyMap<string, number>;
}

/** The columns of the translation mean nothing on the card, so a fault is shown on the whole of it. */
export function onTacsCard(diagnostic: Diagnostic): Diagnostic {
  const { line } = diagnostic.range.start;
  return { ...diagnostic, range: { start: { line, column: 1 }, end: { line, column: CARD_WIDTH + 1 } } };
}

function atpVariables({ timing, expanded }: DataCase, { dt, stop }: Schedule): Map<string, number> {
  const knt = expanded.parameters.values.get("KNT") ?? 1;
  const { xopt = 0, copt = 0, powerFrequency = 0 } = timing ?? {};
  const values = {
    tmax: stop,
    deltat: dt,
    knt,
    mnt: knt,
    nenerg: 0,
    xopt,
    copt,
    statfr: powerFrequency,
    twopi: 2 * Math.PI,
  };
  return new Map(Object.entries(values));
}

function compileTacs(model: TacsModel, options: EngineOptions): Engine {
  const { program, diagnostics } = analyse(model.source);
  const fault = diagnostics.find(({ severity }) => severity === "error");
  if (fault) throw new DiagnosticError(onTacsCard(fault));
  // The model stands in the place of a section, so that its inputs are written directly.
  const [outermost] = program.models.values();
  const section = { standAlone: false, model: outermost as CheckedModel, inputs: [], records: [] };
  return createEngine({ ...program, section }, options);
}

/** `data` are the DATA of instances. Throws a DiagnosticError. */
export function compileCase(
  analysed: AnalysedCase,
  schedule: Schedule,
  data: Readonly<Record<string, string>>,
  environment: Environment,
  warn: (diagnostic: Diagnostic) => void,
): CaseParts {
  const { dataCase, circuit, tacs, program, tacsExports, frequency } = analysed;
  const { requests } = dataCase.network;
  const isScan = schedule.axis === "frequency";
  const linker = new Linker(dataCase.timing?.card.file ?? "", environment.mostMemory);
  const parts: CaseParts = { linker, variables: atpVariables(dataCase, schedule) };
  // A phasor solution alone may give no step, but a model's first call needs one.
  const options = { dt: schedule.dt || 1, startTime: schedule.start, stopTime: schedule.stop, environment, linker };
  const { components, rest } = withComponentData(componentRequests(circuit), data);

  if (program?.section) {
    const section = withInstanceData(program.section, rest);
    const { seekFile } = dataCase.expanded;
    const own = { components, seekFile, irregular: isScan, atpClock: !isScan, atpVariables: parts.variables };
    parts.models = { program, engine: createEngine({ ...program, section }, { ...options, ...own }) };
  }
  if (tacs && (tacs.elements.size > 0 || tacs.outputs.length > 0 || tacsExports.length > 0)) {
    const model = translateTacs(tacs, { name: "tacs", exported: tacsExports, frequency });
    parts.tacs = { model, engine: compileTacs(model, options) };
  }
  if (circuit.nodes.size > 0) {
    const { scan, zeroFlux } = dataCase.timing ?? {};
    parts.network = createNetwork(circuit, {
      dt: isScan || schedule.lastStep === 0 ? 0 : schedule.dt,
      exactPhasorLines: requests.has("EXACT PHASOR EQUIVALENT"),
      isHarmonicScan: scan === "harmonic",
      angleFrequency: scan === "harmonic" ? undefined : scan?.angleFrequency,
      zeroFlux,
      linker,
      models: parts.models?.engine,
      warn,
      log: (line) => environment.write?.(0, line),
    });
  }
  return parts;
}
