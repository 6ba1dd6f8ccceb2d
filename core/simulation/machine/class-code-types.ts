import type { Procedure } from "../../ir/form.ts";
import type { Assigned } from "./assigned.ts";

export interface ClassCode {
  /**
   * `prepare` gives CONST and DATA their values and binds the model's own histories, after the USE has stored its DATA.
   * `begin` is INIT and the start of the past. `first` is EXEC at the first call, and `step` at later ones.
   */
  procedures: Record<"prepare" | "begin" | "first" | "step", Procedure>;
  /** The slots that are sure to be assigned once the first step is over. */
  settled: Assigned;
  /** Runs an instance that keeps its own time. */
  clock(iterate: boolean): Procedure;
}
