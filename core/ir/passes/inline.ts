// Writes small procedures in the place of their calls, so that values pass in registers and a loop sees its whole body.
import type { Address, Body, Call, Procedure, Statement, Value, Variable } from "../form.ts";
import { moved, positionOf, variable } from "../values.ts";
import { Rewriter, sizeOfBody, withBodies } from "../walk.ts";

type Place = Omit<Address, "area">;

const LARGEST_IN_LOOP = 800;
const LARGEST_ELSEWHERE = 600;
/** Beyond this much, further copies would only crowd the processor's cache. */
const MOST_GROWTH = 4000;

/** Gives a copy its own variables, and the caller's bases. */
class Copier extends Rewriter {
  private readonly renamed = new Map<Value, Variable>();

  constructor(private readonly bases: ReadonlyMap<Value, Place>) {
    super();
  }

  override value(value: Value): Value {
    if (value.op !== "variable") return super.value(value);
    const base = this.bases.get(value);
    return base ? positionOf(base) : (this.renamed.get(value) ?? value);
  }

  override place<At extends Place>(written: At): At {
    const place = super.place(written);
    const outer = place.base && this.bases.get(place.base);
    if (!outer) return place;
    return moved({ ...place, base: outer.base, offset: place.offset + outer.offset }, outer.index ?? 0);
  }

  override target(target: Variable): Variable {
    if (!this.renamed.has(target)) this.renamed.set(target, variable(target.type, target, target.mutable));
    return this.renamed.get(target) as Variable;
  }
}

function copyOf({ procedure, bases }: Call, body: Body): Statement {
  const head: Statement[] = [];
  const places = bases.map((base, k): [Value, Place] => {
    if (!base.index || base.index.op === "variable") return [procedure.bases[k], base];
    const index = variable("int", base.index);
    head.push({ kind: "set", variable: index, value: base.index });
    return [procedure.bases[k], { ...base, index }];
  });
  return { kind: "group", body: [...head, ...new Copier(new Map(places)).body(body)] };
}

/** `bodyOf` gives the body of a procedure that is called, with its own calls written in. */
export function inline(root: Body, bodyOf: (procedure: Procedure) => Body): Body {
  const sizes = new Map<Procedure, number>();
  let growth = 0;
  const rewrite = (body: Body, largest: number): Body =>
    body.map((statement) => {
      if (statement.kind === "if" && statement.rare) return { ...statement, no: rewrite(statement.no, largest) };
      if (statement.kind !== "call")
        return withBodies(statement, (inner) => rewrite(inner, statement.kind === "for" ? LARGEST_IN_LOOP : largest));
      const { procedure } = statement;
      if (!procedure.hot) return statement;
      const size = sizes.get(procedure) ?? sizeOfBody(bodyOf(procedure));
      sizes.set(procedure, size);
      if (size > largest || (growth > MOST_GROWTH && largest !== LARGEST_IN_LOOP)) return statement;
      growth += size;
      return copyOf(statement, bodyOf(procedure));
    });
  return rewrite(root, LARGEST_ELSEWHERE);
}
