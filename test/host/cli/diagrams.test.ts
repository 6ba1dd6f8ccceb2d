import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openDrawing } from "../../../core/diagram/file/open.ts";
import { cli, RAMP, scratch } from "../support.ts";

test("draw saves a diagram that gives the same samples, and never over its input", () => {
  const at = scratch({ "ramp.mod": RAMP });
  expect(cli(at, "draw ramp.mod --out drawn.mod")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(openDrawing(readFileSync(at("drawn.mod"), "utf8")).status).toBe("drawing");
  expect(cli(at, "run drawn.mod --dt 1 --tmax 2").stdout).toBe("time,y\n0,0\n1,2\n2,4\n");
  expect(cli(at, "draw ramp.mod --out ./ramp.mod").status).toBe(1);
  expect(readFileSync(at("ramp.mod"), "utf8")).toBe(RAMP);
});

test("draw takes the model of a case that only defines a type-94 component", () => {
  const at = scratch({ "arc.atp": readFileSync("assets/examples/breaker-arc.atp") });
  expect(cli(at, "draw arc.atp --out arc.mod").status).toBe(0);
  expect(openDrawing(readFileSync(at("arc.mod"), "utf8")).drawing.diagrams[0].name).toBe("arc");
});

test("blocks --json is an array of the whole library", () => {
  const blocks = JSON.parse(cli(scratch(), "blocks --json").stdout);
  expect(blocks.length).toBeGreaterThanOrEqual(90);
  expect(blocks.find(({ kind }) => kind === "gain")).toMatchObject({ inputs: [{}], outputs: [{}] });
});
