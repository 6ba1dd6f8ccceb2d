// A saved file never passes for something else than its drawing.
import { separate } from "../../core/diagram/records.ts";
import { block, clickBlock, inspector, setParameter } from "./support/canvas.ts";
import { commandLine, drawGain, finalValues } from "./support/documents.ts";
import { expect, test } from "./support/studio.ts";

test("a wrong parameter is saved as typed, and the file fails check until it is mended", async ({ studio, page }) => {
  await drawGain(studio);
  await clickBlock(page, "gain1");
  await setParameter(page, "Gain", "2,5");
  await studio.save("gain.mod");
  const checked = commandLine("check", studio.path("gain.mod"));
  expect([checked.status, checked.stdout + checked.stderr]).toEqual([1, expect.stringContaining("Write 2.5")]);
  expect(separate(studio.read("gain.mod")).text).toMatch(/ERROR\s+write\('Drawing error: Block gain1/);
  await expect(inspector(page).getByRole("textbox", { name: "Gain", exact: true })).toHaveValue("2,5");

  await setParameter(page, "Gain", "2.5");
  await studio.save();
  expect(commandLine("check", studio.path("gain.mod")).status).toBe(0);
  expect(studio.read("gain.mod")).not.toContain("ERROR");
});

// As the first release saved a time constant of 0, which it refused: with the default in its text.
const EARLIER = `MODEL m
  OUTPUT y
  VAR y, one
  HISTORY y {dflt: 0}
  EXEC
    -- one: Constant
    one := 1
    -- lag1: First-order lag
    laplace(y/one) := (1|s0) / (1|s0 + 0.1|s1)
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.01 tmax=0.1
--@ run-model m
--@ diagram main m
--@ block b1 constant one 40,40
--@ block b2 lag lag1 140,40 tau=0
--@ block b3 output y 280,50
--@ wire b1.y b2.u
--@ wire b2.y b3.u
--@ end 91d89188
`;

test("a text from an earlier version gives way to its drawing, in a run and at the next save", async ({
  studio,
  page,
}) => {
  studio.write("earlier.mod", EARLIER);
  await studio.launch("earlier.mod");
  await expect(block(page, "lag1")).toBeVisible();
  await studio.run();
  expect(await finalValues(studio)).toEqual([1]);
  await studio.save();
  expect(studio.read("earlier.mod")).toContain("y := one");
  expect(commandLine("check", studio.path("earlier.mod")).stdout).not.toContain("outdated");
});
