// Converters return to the same switch states again and again, so each state is analysed and factorised only once.
import type { Assembly } from "../assembly.ts";
import { type Conflict, groupNodes, warnOfValveLoops } from "../node-groups.ts";
import type { Switchgear } from "../switchgear.ts";
import { Topology } from "./topology.ts";

/** Bounds the memory, to about 100 MB. Past it the cache starts afresh. */
const MOST_TERMS = 3_000_000;
/** What an entry costs besides its terms. */
const TERMS_PER_ENTRY = 300;

interface Entry {
  closed: Uint8Array;
  result: Topology | Conflict;
  /** The next entry with the same hash. */
  next: Entry | undefined;
}

export class TopologyCache {
  private readonly entries = new Map<number, Entry>();
  private readonly assembly: Assembly;
  private readonly values: Float64Array;
  private readonly switchgear: Switchgear;
  private terms = 0;

  constructor(assembly: Assembly, values: Float64Array, switchgear: Switchgear) {
    this.assembly = assembly;
    this.values = values;
    this.switchgear = switchgear;
  }

  /** For the present state of the switches. A state that was met before costs no allocation. */
  find(): Topology | Conflict {
    const { closed, hash } = this.switchgear;
    for (let entry = this.entries.get(hash); entry; entry = entry.next) {
      let same = 0;
      while (same < closed.length && entry.closed[same] === closed[same]) same++;
      if (same === closed.length) return entry.result;
    }
    if (this.terms > MOST_TERMS) {
      this.entries.clear();
      this.terms = 0;
    }
    const result = this.analyse();
    this.terms +=
      TERMS_PER_ENTRY +
      this.values.length +
      (result instanceof Topology ? result.voltages.size + result.currents.size : 0);
    this.entries.set(hash, { closed: closed.slice(), result, next: this.entries.get(hash) });
    return result;
  }

  private analyse(): Topology | Conflict {
    const { assembly, switchgear } = this;
    const groups = groupNodes(assembly.nodeNames.length, switchgear.closedPorts(), assembly.drivenNodes.keys());
    if (!("leader" in groups)) return groups;
    warnOfValveLoops(assembly, groups);
    return new Topology(assembly, this.values, groups, switchgear.ports);
  }
}
