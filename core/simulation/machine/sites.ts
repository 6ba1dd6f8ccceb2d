import type { Node } from "../../language/syntax.ts";
import { Fault, type Problem } from "../runtime/fault.ts";
import type { ModelClass } from "./model-class.ts";

/** A loop variable or a parameter. If it is not constant, its value follows the site's own among the arguments. */
export interface SiteLocal {
  name: string;
  constant?: number;
}

/** A place in the generated code at which the run may fail or pause. */
export interface Site {
  node: Node;
  /** The class of the instance whose base the code passes. */
  owner: ModelClass;
  /** Whether the names in `node` are the owner's. */
  ownNames: boolean;
  phase: "init" | "first" | "steady";
  locals: readonly SiteLocal[];

  describe?(...values: number[]): Problem;
}

/** The value of each local, by its name. */
export function localValues({ locals }: Site, values: readonly number[]): Map<string, number> {
  let next = values.length - locals.filter((local) => local.constant === undefined).length;
  return new Map(locals.map(({ name, constant }) => [name, constant ?? values[next++]]));
}

/** What a failing site throws. The engine puts it into words. */
export class SiteFault extends Fault {
  constructor(
    readonly site: Site,
    readonly base: number,
    readonly values: readonly number[],
  ) {
    super();
  }
}

/** The sites of a run by number, and the routines through which the generated code names them. */
export class Sites {
  private readonly all: Site[] = [];
  private noted: SiteFault | undefined;

  add(site: Site): number {
    return this.all.push(site) - 1;
  }

  at(number: number): Site {
    return this.all[number];
  }

  readonly raise = (site: number, base: number, ...values: number[]): never => {
    throw new SiteFault(this.all[site], base, values);
  };

  readonly raiseOverflow = (value: number, site: number, base: number, ...locals: number[]): never =>
    this.raise(site, base, value, ...locals);

  /** For a fault that an iteration may get round by trying another point. */
  readonly note = (site: number, base: number, ...values: number[]): void => {
    this.noted = new SiteFault(this.all[site], base, values);
  };

  readonly raiseNoted = (): never => {
    throw this.noted;
  };
}
