// The application as the end-to-end tests drive it. Every test also fails on an uncaught error in the page, on a breach
// of its content security policy, and on any request that is not to its own host.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { type HostProcess, startHost } from "./host-process.ts";

export { expect };

/** Where the host runs. `spell` gives a path as a user of that system types it. */
const THIS_SYSTEM = { temporary: tmpdir(), startHost, spell: (path: string) => path };

export class Studio {
  readonly page: Page;
  /** The user's files. Its name has a space and an accent, as users' folders do. */
  readonly folder: string;
  /** Settings, unsaved work, and the user's library in `library`. */
  readonly home: string;
  /** What fails the test at its end. A test that provokes such a thing empties it. */
  readonly faults: string[] = [];
  private readonly system: typeof THIS_SYSTEM;
  private readonly root: string;
  private readonly origins = new Set<string>();
  private host: HostProcess | undefined;

  constructor(page: Page, system = THIS_SYSTEM) {
    this.page = page;
    this.system = system;
    this.root = realpathSync(mkdtempSync(join(system.temporary, "models-studio-")));
    this.folder = join(this.root, "mes études");
    this.home = join(this.root, "home");
    mkdirSync(this.folder);
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on(
      "console",
      (message) => /Content.Security.Policy/i.test(message.text()) && this.faults.push(message.text()),
    );
    page.on("dialog", (dialog) => dialog.accept());
    page.context().on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      if (!this.origins.has(origin) && protocol !== "data:") this.faults.push(`A request left for ${request.url()}`);
    });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): string {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** Starts the application, ending any earlier launch, on files in `folder` or anywhere. */
  async launch(...files: string[]): Promise<void> {
    await this.host?.end();
    this.host = await this.system.startHost(this.folder, this.home, files);
    this.origins.add(new URL(this.host.address).origin);
    await this.page.goto(this.host.address);
    await expect(this.page.getByRole("tablist", { name: "Open files" })).toBeVisible();
    const last = files.at(-1)?.replace(/.*[\\/]/, "");
    if (last) await expect(this.fileTab()).toContainText(last.replace(/\.[^.]*$/, ""));
  }

  /** Ends the host as a crash or a power cut would. */
  async kill(): Promise<void> {
    await this.host?.end("SIGKILL");
  }

  async dispose(): Promise<void> {
    await this.host?.end();
    rmSync(this.root, { recursive: true, force: true });
  }

  /** The tab in front. */
  fileTab() {
    return this.page.getByRole("tablist", { name: "Open files" }).getByRole("tab", { selected: true });
  }

  editor() {
    return this.page.locator(".cm-content");
  }

  /** Unfolds the text beside a diagram, which a new launch has folded, and gives the editor. */
  async showText() {
    const toggle = this.page
      .getByRole("region", { name: "Toolbar" })
      .getByRole("button", { name: "Text", exact: true });
    await expect(toggle.or(this.editor()).first()).toBeVisible();
    if (!(await this.editor().count())) await toggle.click();
    return this.editor();
  }

  async newDiagram(): Promise<void> {
    if (!this.host) await this.launch();
    await this.command("New diagram");
    await expect(this.page.getByRole("region", { name: "Diagram", exact: true })).toBeVisible();
  }

  /** Runs a command by its title, through the command palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press("ControlOrMeta+k");
    await this.page.getByPlaceholder("Type a command").fill(title);
    await expect(this.page.getByRole("option", { selected: true })).toContainText(title);
    await this.page.keyboard.press("Enter");
    await expect(this.page.getByPlaceholder("Type a command")).toBeHidden();
  }

  /** Brings a panel to the front of its dock, and gives it. */
  async panel(title: string) {
    const name = new RegExp(`^${title}`);
    await this.page.locator(".dock-tabs").getByRole("tab", { name }).click();
    return this.page.getByRole("tabpanel", { name });
  }

  /** Types into a labelled field, such as "Step" or "Stop time", and presses Enter. */
  async set(label: string, value: string): Promise<void> {
    const field = this.page.getByRole("textbox", { name: label, exact: true });
    await field.fill(value);
    await field.press("Enter");
  }

  runStatus() {
    return this.page.getByRole("status", { name: "Run", exact: true });
  }

  /** Clicks Run and waits for that run to end well. */
  async run(): Promise<void> {
    const answered = this.page.waitForResponse(/runs\/start/);
    await this.page.getByRole("button", { name: "Run", exact: true }).click();
    await answered;
    await expect(this.runStatus()).toHaveText(/^Done: [^(]*$/);
  }

  /** Answers the file dialog that is open. */
  async chooseFile(name: string): Promise<void> {
    const field = this.page.getByLabel("File name");
    await field.fill(this.system.spell(this.path(name)));
    await field.press("Enter");
    await expect(field).toBeHidden();
  }

  /** Saves the document in front: under a new name in `folder`, if one is given. */
  async save(name?: string): Promise<void> {
    const saved = this.page.waitForResponse(/files\/save$/);
    await this.page.keyboard.press(name ? "ControlOrMeta+Shift+s" : "ControlOrMeta+s");
    if (name) await this.chooseFile(name);
    await saved;
    await expect(this.fileTab()).not.toContainText("unsaved");
  }

  /** The whole text in the editor, which itself draws only the lines in view. It leaves the focus there. */
  async text(): Promise<string> {
    await (await this.showText()).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.press("ControlOrMeta+c");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** What the scope shows, by way of its own export: columns by name, with `time` first. */
  async plotted(): Promise<Map<string, number[]>> {
    rmSync(this.path("plotted.csv"), { force: true });
    await this.page.getByRole("button", { name: "Export the plot" }).click();
    await this.page.getByRole("menuitem", { name: "Samples in view as CSV…" }).click();
    const saved = this.page.waitForResponse(/save-bytes/);
    await this.chooseFile("plotted.csv");
    await saved;
    await this.page.locator(".notice", { hasText: "plotted.csv" }).getByRole("button", { name: "Dismiss" }).click();
    const [names, ...rows] = this.read("plotted.csv")
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
    return new Map(names.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
  }
}

export const testOn = (system: typeof THIS_SYSTEM) =>
  base.extend<{ studio: Studio }>({
    studio: async ({ page }, use) => {
      const studio = new Studio(page, system);
      await use(studio);
      const faults = [...studio.faults];
      await studio.dispose();
      expect(faults).toEqual([]);
    },
  });

export const test = testOn(THIS_SYSTEM);
