import { execSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeStarter } from "../../../host/plugins/starters.ts";
import { packagePath } from "../../../host/system/paths.ts";
import { cli, compile, hasProgram, rowsOf, scratch } from "../support.ts";

const sample = (name) => packagePath("assets/plugins", name);
let reference = "";

function runSample(at, plugin) {
  const { status, stdout, stderr } = cli(at, [
    "run",
    sample("sample.mod"),
    "--dt",
    "1e-3",
    "--tmax",
    "0.5",
    "--plugin",
    plugin,
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const inJavaScript = () => (reference ||= runSample(scratch(), sample("sample.mjs")));

test("the JavaScript sample follows its closed form, each instance with its own state and HISTORY", () => {
  const rows = rowsOf(inJavaScript());
  expect(rows).toHaveLength(501);
  for (const [t, cold, warm, alpha, beta, alphaBehind] of rows) {
    // The trapezoidal rule's error is at most (dt / tau)^2 / (12 e) of the rise: 1.2e-5 here.
    expect(Math.abs(cold - 4 * (1 - Math.exp(-t / 0.1)))).toBeLessThan(1.3e-5);
    expect(Math.abs(warm - (1 - 0.5 * Math.exp(-t / 0.2)))).toBeLessThan(1.3e-5);
    const angle = 100 * Math.PI * t;
    expect(Math.hypot(alpha - 2 * Math.cos(angle), beta - 2 * Math.sin(angle))).toBeLessThan(1e-12);
    expect(alphaBehind).toBeCloseTo(2 * Math.cos(angle - (2 * Math.PI) / 3), 12);
  }
});

test.for([
  ["a C library", "cc", "sample.c", "sample.so"],
  ["an addon", "cc", "sample-addon.c", "sample.node"],
  ["a Fortran library", "gfortran", "sample.f90", "sample.so"],
])("%s gives identical samples", ([, compiler, source, output], context) => {
  const at = scratch();
  compile(context, compiler, sample(source), at(output), ...(compiler === "cc" ? ["-Wall", "-Werror"] : []));
  copyFileSync(sample("sample.plugin.json"), at("sample.plugin.json"));
  expect(runSample(at, output)).toBe(inJavaScript());
});

const STARTED = `MODEL m OUTPUT y, mean VAR y, mean
  MODEL smoother FOREIGN My_Filter {ixdata: 1, ixin: 1, ixout: 1, ixvar: 1}
  FUNCTION average FOREIGN my_filter_mean {ixarg: 2}
  EXEC
    USE smoother AS s DATA xdata[1] := 0.5 INPUT xin[1] := 8 + t
      OUTPUT y := xout[1] ENDUSE
    mean := average(t, 4)
  ENDEXEC
ENDMODEL`;

test.for([["mjs"], ["c", "gcc"], ["f90", "gfortran"]])(
  "the .%s starter works as written",
  ([language, compiler], context) => {
    if (compiler) context.skip(!hasProgram(compiler), `there is no ${compiler}`);
    const at = scratch({ "m.mod": STARTED });
    const { plugin, build } = writeStarter(at(`My filter.${language}`));
    if (build) execSync(build, { cwd: at() });
    const { stdout, stderr } = cli(at, ["run", "m.mod", "--dt", "1", "--tmax", "2", "--plugin", plugin]);
    expect({ stdout, stderr }).toEqual({ stdout: "time,y,mean\n0,8,2\n1,8.5,2.5\n2,9.25,3\n", stderr: "" });
  },
);
