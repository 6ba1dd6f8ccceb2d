// The passes in their order.

import type { Body, Procedure } from "../form.ts";
import { forEachStatement, someStatement } from "../walk.ts";
import { lowerChecks } from "./checks.ts";
import { forward } from "./forward.ts";
import { inline } from "./inline.ts";
import { roll } from "./roll.ts";
import { split } from "./split.ts";
import { vectorise } from "./vectorise.ts";

/**
 * The procedures that the entries need, as an emitter takes them: with no groups, failures or checks for overflow. Each is
 * found by the procedure that calls name.
 */
export function optimise(entries: readonly Procedure[]): Map<Procedure, Procedure> {
  const expanded = new Map<Procedure, Body>();
  const expand = (procedure: Procedure): Body => {
    if (!procedure.hot) return procedure.body;
    const calls = (body: Body): boolean => someStatement(body, ({ kind }) => kind === "call");
    let body = expanded.get(procedure);
    if (body) return body;
    body = roll(procedure.body);
    if (calls(body)) body = inline(body, expand);
    expanded.set(procedure, body);
    return body;
  };
  const done = new Map<Procedure, Procedure>();
  // A Set's iterator also visits what is added on the way.
  const wanted = new Set(entries);
  for (const procedure of wanted) {
    if (done.has(procedure)) continue;
    const { hot } = procedure;
    const parts = split({ ...procedure, body: hot ? vectorise(expand(procedure)) : procedure.body });
    for (const [k, part] of parts.entries()) {
      const body = lowerChecks(part.body);
      done.set(k === 0 ? procedure : part, { ...part, body: hot ? forward(body) : body });
      forEachStatement(body, (statement) => statement.kind === "call" && wanted.add(statement.procedure));
    }
  }
  return done;
}
