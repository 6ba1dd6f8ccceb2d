import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "./support/studio.ts";

/** The step response of a second-order system, written out, and a square wave whose edges fall on samples. */
const model = (damping) => `MODEL bench
DATA zeta {dflt: ${damping}}
OUTPUT y, square
VAR y, square, wd, envelope
EXEC
  wd := 400*sqrt(1 - zeta**2)
  envelope := exp(-400*zeta*t)
  y := 1 - envelope*(cos(wd*t) + 400*zeta/wd*sin(wd*t))
  square := 1e7*sin(2*pi*50*t) {min: -100 max: 100}
ENDEXEC
ENDMODEL
`;
const overshootOf = (damping) => 100 * Math.exp((-Math.PI * damping) / Math.sqrt(1 - damping ** 2));

async function runModel(studio) {
  await studio.launch(studio.write("bench.mod", model(0.5)));
  await studio.run();
}

const plotOf = (page, name) => page.getByRole("application", { name: new RegExp(`^Plot of ${name}`) });
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** The point at these shares of a plot's width and height. */
async function pointIn(plot, across, down = 0.5): Promise<[number, number]> {
  const { x, y, width, height } = await plot.locator("canvas").boundingBox();
  return [x + across * width, y + down * height];
}

async function drag(page, from, to, options = {}) {
  await page.mouse.move(...from);
  await page.mouse.down(options);
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up(options);
}

/** The range of a plot in milliseconds, as a screen reader hears it. */
async function rangeOf(plot) {
  const [, ...ends] = /from (.+) to (.+)$/.exec(await plot.getAttribute("aria-label"));
  return ends.map((end) => Number.parseFloat(end.replace("−", "-")) * (end.endsWith("ms") ? 1 : 1000));
}
/** A pixel is about 0.1 ms of the whole run. */
const about = (...values) => values.map((value) => expect.closeTo(value, 0));

/** A cell of the table beside the plots. */
async function measured(page, quantity, trace) {
  const table = page.getByRole("region", { name: "Measurements" });
  const column = (await table.getByRole("columnheader").allInnerTexts()).findIndex((text) => text.trim() === trace);
  const row = table.getByRole("row").filter({ has: page.getByRole("rowheader", { name: quantity, exact: true }) });
  return Number.parseFloat((await row.getByRole("cell").nth(column).innerText()).replace("−", "-"));
}

/** How many pixels of a plot's traces are painted. */
const inkOf = (plot) =>
  plot.locator("canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 3 && value > 0).length;
  });

test("a box, the wheel, a drag and the keys zoom and pan all plots together", async ({ studio, page }) => {
  await runModel(studio);
  const plot = plotOf(page, "y");
  const shows = (...range) => expect.poll(() => rangeOf(plotOf(page, "square"))).toEqual(about(...range));
  await shows(0, 100);
  expect(await inkOf(plot)).toBeGreaterThan(500);

  await drag(page, await pointIn(plot, 0.2), await pointIn(plot, 0.6));
  await shows(20, 60);
  const time = (await studio.plotted()).get("time");
  expect([1000 * time[0], 1000 * time.at(-1)]).toEqual(about(20, 60));

  await drag(page, await pointIn(plot, 0.75), await pointIn(plot, 0.25), { button: "middle" });
  await shows(40, 80);
  // The time under the mouse stays where it is.
  await page.mouse.move(...(await pointIn(plot, 0.25)));
  await page.mouse.wheel(0, -1000 / 3);
  await shows(45, 65);

  await plot.press("ArrowRight");
  await shows(47, 67);
  await plot.press("-");
  await shows(37, 77);
  await page.mouse.dblclick(...(await pointIn(plot, 0.5)));
  await shows(0, 100);

  // A box with height zooms the y axis too: here, to the top of the overshoot.
  await expect(plot.locator(".left-axis")).toContainText("0");
  await drag(page, await pointIn(plot, 0.03, 0.02), await pointIn(plot, 0.2, 0.4));
  await expect(plot.locator(".left-axis text").first()).toHaveText(/^(0\.[6-9]|1\.)/);
});

test("cursors dragged with the mouse give closed-form measurements and harmonics", async ({ studio, page }) => {
  await runModel(studio);
  await button(page, "Measure").click();
  // Samples 0.1 ms apart miss the peak by under 0.01 %.
  await expect.poll(() => measured(page, "Overshoot", "y")).toBeCloseTo(overshootOf(0.5), 1);

  const plot = plotOf(page, "y");
  await drag(page, await pointIn(plot, 0), await pointIn(plot, 0.25));
  await drag(page, await pointIn(plot, 1), await pointIn(plot, 0.65));
  const places = ["A", "B"].map((name) => page.getByRole("slider", { name: `Cursor ${name}` }));
  const times = await Promise.all(places.map((cursor) => cursor.getAttribute("aria-valuenow")));
  expect(times.map((time) => 1000 * time)).toEqual(about(25, 65));
  await studio.set("Position of cursor A", "25m");
  await studio.set("Position of cursor B", "0.065");
  await expect(page.getByLabel("Between the cursors")).toHaveText(/Δt 40 ms\s+1\/Δt 25 Hz/);
  expect(await measured(page, "Frequency", "square")).toBeCloseTo(50, 3);
  expect(await measured(page, "At A", "square")).toBe(100);
  // One sample in 100 is an edge, at 0.
  expect(await measured(page, "RMS", "square")).toBeCloseTo(100 * Math.sqrt(0.99), 2);

  await button(page, "Harmonics").click();
  const harmonics = page.getByRole("region", { name: "Harmonics", exact: true });
  await expect(harmonics).toContainText("over 2 periods");
  await expect(harmonics.getByRole("row").nth(1)).toContainText((400 / Math.PI).toFixed(1));
  await expect(harmonics.getByRole("row").nth(2)).toContainText(/^342\.4/);

  await page.getByRole("slider", { name: "Cursor B" }).press("End");
  await expect(page.getByLabel("Position of cursor B")).toHaveValue("100 ms");
  await button(page, "Spectrum").click();
  expect(await inkOf(page.getByRole("region", { name: "Spectrum" }).getByRole("application"))).toBeGreaterThan(300);
});

test("a kept run and a shifted file overlay the run, with their difference", async ({ studio, page }) => {
  await runModel(studio);
  await button(page, "Keep").click();
  studio.write("bench.mod", model(0.3));
  await expect(studio.editor()).toContainText("0.3");
  await studio.run();
  await expect(plotOf(page, "y, y \\(Run 1\\)")).toBeVisible();
  await expect(page.locator(".scope-values")).toHaveText(["zeta = 0.5", "zeta = 0.3"]);
  const both = await studio.plotted();
  expect(100 * (Math.max(...both.get("y")) - 1)).toBeCloseTo(overshootOf(0.3), 1);
  expect(100 * (Math.max(...both.get("y (Run 1)")) - 1)).toBeCloseTo(overshootOf(0.5), 1);
  await button(page, "Remove Run 1").click();

  // A recording of the same response, 0.25 too high and 10 ms late, as a German spreadsheet saves it.
  const rows = both.get("time").map((time, row) => `${time + 0.01};${both.get("y")[row] + 0.25}`);
  studio.write("field.csv", `\ufeffVersuch 4\r\nZeit;y\r\n${rows.join("\r\n").replaceAll(".", ",")}\r\n`);
  await button(page, "Overlay").click();
  await studio.chooseFile("field.csv");
  await studio.set("Shift of field.csv", "-10 ms");
  await button(page, "Plot the difference from field.csv").click();
  const difference = (await studio.plotted()).get("y − y (field.csv)");
  expect(difference).toEqual(rows.map(() => expect.closeTo(-0.25, 9)));
});

test("overlays are told apart, exported whole and under their labels, and a scan is kept off the time axis", async ({
  studio,
  page,
}) => {
  const plot = plotOf(page, "y");
  await runModel(studio);
  await button(page, "Keep").click();
  await studio.set("Label of Run 1", "fine step");
  await studio.set("Step", "1 ms");
  await studio.set("Stop time", "50 ms");
  await studio.run();
  const swatches = page.locator("[data-pane]").first().locator(".plot-swatch path");
  expect(new Set(await swatches.evaluateAll((paths) => paths.map((path) => path.getAttribute("stroke")))).size).toBe(2);

  const both = await studio.plotted();
  expect([both.get("time").length, both.get("y").at(-1)]).toEqual([1001, Number.NaN]);
  expect(100 * (Math.max(...both.get("y (fine step)")) - 1)).toBeCloseTo(overshootOf(0.5), 1);
  await button(page, "Export the plot").click();
  await page.getByRole("menuitem", { name: "Samples in view as PL4…" }).click();
  const saved = page.waitForResponse(/save-bytes/);
  await studio.chooseFile("both.pl4");
  await saved;

  studio.write("scan.csv", "frequency,y\n0.01,1\n0.02,2\n");
  await button(page, "Overlay").click();
  await studio.chooseFile("scan.csv");
  await expect(page.getByRole("alert")).toContainText("scan.csv runs over frequency");
  await expect(plot).toHaveAccessibleName(/^Plot of y, y \(fine step\), from/);

  // Between two samples there is nothing to export.
  await page.mouse.move(...(await pointIn(plot, 0.3337)));
  for (let turns = 0; turns < 12; turns++) await page.mouse.wheel(0, -600);
  await button(page, "Export the plot").click();
  await page.getByRole("menuitem", { name: "Samples in view as CSV…" }).click();
  await expect(page.locator(".notice-error")).toContainText("no sample in view");

  await studio.command("Open");
  await studio.chooseFile("both.pl4");
  await expect(plotOf(page, "y, y \\(fine step\\)")).toBeVisible();
});

test("the harmonics of the PWM example are those of 50 Hz", async ({ studio, page }) => {
  await studio.launch(resolve("assets/examples/pwm-current-control.mod"));
  await studio.run();
  await button(page, "Harmonics").click();
  const harmonics = page.getByRole("region", { name: "Harmonics", exact: true });
  await harmonics.getByRole("combobox", { name: "Signal" }).selectOption("current");
  await expect(harmonics.getByLabel("Fundamental frequency")).toHaveAttribute("placeholder", /^50(\.00\d)? Hz$/);
  await expect(harmonics).toContainText("THD 0.229");
});

test("ticked, computed and X-Y traces are plotted, and exported as pictures", async ({ studio, page }) => {
  await runModel(studio);
  await button(page, "List of signals").click();
  await page.getByRole("checkbox", { name: "envelope" }).check();
  await expect(plotOf(page, "y, envelope")).toBeVisible();

  await button(page, "Add a computed trace…").click();
  await page.getByLabel("Expression").fill("ln(envelop)");
  await expect(page.getByRole("dialog")).toContainText('"envelop" is not known');
  await page.getByLabel("Expression").fill("ln(envelope) + 200*t + 3");
  await page.getByLabel("Name", { exact: true }).fill("<b>&rest");
  await button(page, "Plot").click();
  const rest = (await studio.plotted()).get("<b>&rest");
  expect(rest).toEqual(Array(1001).fill(expect.closeTo(3, 9)));

  await button(page, "Options of envelope").click();
  await page.getByRole("menuitemcheckbox", { name: "Right axis" }).click();
  await expect(plotOf(page, "y").locator(".right-axis text").first()).toBeVisible();
  await button(page, "Show square").dragTo(plotOf(page, "<b>"));
  await expect(plotOf(page, "<b>&rest, square")).toBeVisible();
  await button(page, "Options of y").click();
  await page.getByRole("menuitem", { name: "X-Y plot against" }).click();
  await page.getByRole("menuitem", { name: "envelope" }).click();
  expect(await inkOf(plotOf(page, "y, from"))).toBeGreaterThan(200);

  for (const format of ["SVG", "PNG"]) {
    await button(page, "Export the plot").click();
    await page.getByRole("menuitem", { name: `Picture as ${format}…` }).click();
    const saved = page.waitForResponse(/save-bytes/);
    await studio.chooseFile(`figure.${format.toLowerCase()}`);
    await saved;
    await page.locator(".notice").getByRole("button", { name: "Dismiss" }).click();
  }
  expect(studio.read("figure.svg")).toContain(">&lt;b&gt;&amp;rest</text>");
  expect(studio.read("figure.svg")).toContain(">envelope (right axis)</text>");
  const png = readFileSync(studio.path("figure.png"));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2160]);
});
