// The project's own part of the installer, inside the least installer that can hold it.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, spell, start, test } from "./wine.ts";

const CLASSES = String.raw`HKCU\Software\Classes`;

test("the installer registers for Open with and leaves the defaults alone, and so does its uninstaller", async ({
  studio,
}) => {
  const reg = async (verb, key, ...words) =>
    (await start(studio.folder, ["reg", verb, `${CLASSES}\\${key}`, ...words]).ended).stdout;
  async function perform(macro) {
    const script = `Target amd64-unicode
      !define APP_EXECUTABLE_FILENAME "MODELS Studio.exe"
      !include "${resolve("build/installer.nsh")}"
      OutFile types.exe
      InstallDir "C:\\My Programs"
      RequestExecutionLevel user
      SilentInstall silent
      Section
        !insertmacro ${macro}
      SectionEnd`;
    execFileSync("makensis", ["-WX", "-V2", studio.write("setup.nsi", script)], { stdio: "inherit" });
    expect((await start(studio.folder, [spell(studio.path("types.exe"))]).ended).status).toBe(0);
  }
  await reg("add", ".atp", "/ve", "/d", "ATPDraw.Case", "/f");
  await reg("add", ".pl4", "/ve", "/d", "ModelsStudio.pl4", "/f");

  await perform("customInstall");
  expect(await reg("query", ".atp", "/s")).toMatch(/ATPDraw\.Case.*OpenWithProgids\s+ModelsStudio\.atp/s);
  expect(await reg("query", ".pl4", "/ve")).not.toContain("ModelsStudio");
  expect(await reg("query", "ModelsStudio.mod", "/s")).toContain(String.raw`"C:\My Programs\MODELS Studio.exe" "%1"`);

  await perform("customUnInstall");
  expect(await reg("query", ".atp", "/s")).toContain("ATPDraw.Case");
  expect((await reg("query", ".atp", "/s")) + (await reg("query", "ModelsStudio.mod"))).not.toContain("ModelsStudio");
});
