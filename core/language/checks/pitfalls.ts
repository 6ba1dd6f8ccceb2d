// Warnings about text that is legal but seldom means what its writer thinks.
import type { ReadToken } from "../parser/reader.ts";
import { printReference } from "../print-expression.ts";
import type { Program } from "../program.ts";
import type { Scope } from "../scope.ts";
import { textOf } from "../source.ts";
import type { Binary, Expression, Limits, Statement } from "../syntax.ts";
import type { Report } from "./report.ts";
import { constantValue } from "./static-values.ts";

/** Brackets leave no node, but they do widen the span of the operation around them. */
const bareLeft = ({ left, span }: Binary): boolean => left.span.start === span.start;
const bareRight = ({ right, span }: Binary): boolean => right.span.end === span.end;

export function checkNegatedPower(power: Expression, _scope: Scope, report: Report): void {
  if (
    power.kind !== "binary" ||
    power.operator !== "**" ||
    power.left.kind !== "unary" ||
    power.left.operator !== "-" ||
    !bareLeft(power)
  )
    return;
  const [whole, base] = [textOf(power.span), textOf(power.left.span)];
  const meant = `(${base})${whole.slice(base.length)}`;
  report.warning(
    power.span,
    "negated-power",
    `${whole} means ${meant}: the sign binds tighter than the power.`,
    `Write -(${whole.slice(1)}) or ${meant}.`,
  );
}

export function checkNotBeforeComparison(relation: Expression, _scope: Scope, report: Report): void {
  if (relation.kind !== "binary" || !/^[<=>]/.test(relation.operator)) return;
  const { left } = relation;
  if (left.kind !== "unary" || left.operator !== "not" || !bareLeft(relation)) return;
  const message = `NOT applies to ${textOf(left.operand.span)} alone, not to the comparison.`;
  report.warning(relation.span, "not-before-comparison", message, "Put the comparison in brackets, as in NOT (a = b).");
}

export function checkProductBeforeMod(product: Expression, _scope: Scope, report: Report): void {
  if (product.kind !== "binary" || (product.operator !== "*" && product.operator !== "/")) return;
  if (product.right.kind !== "binary" || product.right.operator !== "mod" || !bareRight(product)) return;
  const message = `MOD binds tighter than ${product.operator}, so ${textOf(product.right.span)} is worked out first.`;
  report.warning(product.span, "product-before-mod", message, "Add brackets to show which is meant.");
}

export function checkSignInList(list: Expression, _scope: Scope, report: Report): void {
  // With a comma anywhere, the writer does not rely on spaces to part the values.
  if (list.kind !== "list" || !list.items.some(({ kind }) => kind === "binary") || textOf(list.span).includes(","))
    return;
  for (const item of list.items) {
    if (
      item.kind !== "binary" ||
      !/^\s+[-+]$/.test(textOf({ ...item.span, start: item.left.span.end, end: item.right.span.start }))
    )
      continue;
    report.warning(
      item.span,
      "sign-in-list",
      `${textOf(item.span)} is one value, not two.`,
      "Put a comma before the sign.",
    );
  }
}

export function checkLimitsDoNotCross(node: Expression | Statement, scope: Scope, report: Report): void {
  const limits: Limits | undefined = "limits" in node ? node.limits : undefined;
  if (!limits || !(constantValue(limits.min, scope) > constantValue(limits.max, scope))) return;
  report.warning(
    limits.span,
    "crossed-limits",
    "The lower limit is above the upper one, so the value is always the upper one.",
    "Swap them.",
  );
}

export function checkBindingIsSingle(use: Statement, _scope: Scope, report: Report): void {
  if (use.kind !== "use") return;
  const seen = new Set<string>();
  for (const { target } of [...use.data, ...use.inputs]) {
    const text = printReference(target);
    if (seen.has(text.toLowerCase()))
      report.warning(target.span, "given-twice", `${text} is given a value twice in this USE.`, "Remove one.");
    seen.add(text.toLowerCase());
  }
}

export function checkLabelsAreDistinct({ section }: Program, report: Report): void {
  const seen = new Set<string>();
  for (const { label } of section?.records ?? []) {
    if (seen.has(label.key))
      report.warning(
        label.span,
        "duplicate-label",
        `Two recorded signals are labelled "${label.text}".`,
        "Rename one.",
      );
    seen.add(label.key);
  }
}

/** `a--b`, meant as a minus a negative b. */
export function checkHyphensInExpression({ token }: ReadToken, report: Report): void {
  if (token.type !== "comment" || !/^--[\w.(][\w.()[\]*/+-]*\s*$/.test(token.text)) return;
  if (!/[\w)\]]/.test(token.source.text[token.start - 1] ?? "")) return;
  report.warning(
    token,
    "hyphens-begin-comment",
    "Two hyphens begin a comment, so this is not a subtraction.",
    "Write a - (-b), or put a space before the comment.",
  );
}
