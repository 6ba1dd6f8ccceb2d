// What a run of a case records: the network's requests, then TACS's, then the RECORD list, as ATP orders them.

import type { AnalysedCase } from "../../atp/case/analyse-case.ts";
import { nodeFinder, recordPath } from "../../atp/case/connections.ts";
import { tacsName } from "../../atp/tacs/tacs-types.ts";
import { DiagnosticError, errorAt, placeInFile } from "../../language/diagnostic.ts";
import { type Place, placeOf } from "../../language/source.ts";
import { didYouMean } from "../../language/suggest.ts";
import type { Probe } from "../../simulation/engine-types.ts";
import { circuitChannel } from "../../waveforms/atp-names.ts";
import type { RunChannel } from "../../waveforms/waveform-types.ts";
import type { RunRequest } from "../request/run-types.ts";
import type { CaseParts } from "./case-parts.ts";

export interface Column {
  channel: RunChannel;
  probe: Pick<Probe, "copyTo">;
}

export interface Columns {
  /** The network's own channels come first and are read together, unless the run picks its own. */
  networkChannels: RunChannel[];
  /** If it does, the network's channels are read into this, where the picked ones find them. */
  scratch?: Float64Array;
  others: Column[];
}

const valueAt = (values: Float64Array, slot: number): Column["probe"] => ({
  copyTo(row, at) {
    row[at] = values[slot];
  },
});

/** Throws a DiagnosticError for a path that names nothing. */
export function columnsOf(analysed: AnalysedCase, { network, tacs, models }: CaseParts, request: RunRequest): Columns {
  const file = placeInFile(request.path);
  const findNode = nodeFinder(analysed.circuit);
  const tacsColumns = (name: string): Column[] => {
    const variable = tacs?.model.variables.get(name);
    const probes = variable === undefined ? [] : (tacs?.engine.probes(variable, file) ?? []);
    return probes.map((probe) => ({ channel: { name: `t:${name}`, kind: "tacs" }, probe }));
  };
  const modelsColumns = (path: string, place: Place, label?: string): Column[] => {
    const probes = models?.engine.probes(path, place) ?? [];
    return probes.map((probe) => ({
      channel: { name: label && probes.length === 1 ? label : probe.name, kind: "models" },
      probe,
    }));
  };
  const own = [
    ...(analysed.tacs?.outputs ?? []).flatMap(tacsColumns),
    ...(models?.program.section?.records ?? []).flatMap((each) =>
      modelsColumns(recordPath(each), placeOf(each.span), each.label.text),
    ),
  ];

  const networkChannels = network?.channels ?? [];
  const scratch = new Float64Array(networkChannels.length);
  const picked = networkChannels.map((channel, index): Column => ({ channel, probe: valueAt(scratch, index) }));
  const known = new Map([...picked, ...own].reverse().map((column) => [column.channel.name.toLowerCase(), column]));

  /** A channel of the case, the voltage of any node, any TACS signal, or a path in MODELS. */
  const find = (path: string): Column[] => {
    const [, prefix, name = path] = /^([a-z]):(.*)/i.exec(path) ?? [];
    const listed = known.get(path.toLowerCase());
    if (listed) return [listed];
    const node = prefix?.toLowerCase() === "v" && !analysed.dataCase.timing?.scan ? findNode(name) : undefined;
    const slot = node === undefined ? undefined : network?.voltageSlot(node);
    if (network && slot !== undefined) {
      return [
        {
          channel: { ...circuitChannel("node-voltage", node ?? "", ""), kind: "node-voltage" },
          probe: valueAt(network.values, slot),
        },
      ];
    }
    const found =
      prefix === undefined && models
        ? modelsColumns(path, file)
        : /^t?$/i.test(prefix ?? "")
          ? tacsColumns(tacsName(name))
          : [];
    if (found.length > 0) return found;
    const hint =
      didYouMean(
        path,
        [...known.values()].map(({ channel }) => channel.name),
      ) ?? "A node's voltage is v:NODE, and a TACS signal t:NAME.";
    throw new DiagnosticError(
      errorAt(file, "unknown-record-path", `The case has nothing called "${path}" to record.`, hint),
    );
  };

  const picks = Boolean(request.record?.length);
  const others = picks ? [] : own;
  const names = new Set(picks ? [] : known.keys());
  for (const column of [...(request.record ?? []), ...(request.alsoRecord ?? [])].flatMap(find)) {
    if (!names.has(column.channel.name.toLowerCase())) others.push(column);
    names.add(column.channel.name.toLowerCase());
  }
  return picks ? { networkChannels: [], scratch, others } : { networkChannels, others };
}
