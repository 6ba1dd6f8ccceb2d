import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import Ajv from "ajv";
import { expect, test } from "vitest";
import configuration from "../../build/electron-builder.mjs";
import { packagePath } from "../../host/system/paths.ts";

const schema = createRequire(import.meta.url)("app-builder-lib/scheme.json");

test("the configuration fits electron-builder's schema, which would notice a mistake", () => {
  const validate = new Ajv({ strict: false, logger: false }).compile(schema);
  validate(configuration);
  expect(validate.errors).toBeNull();
  expect(validate({ ...configuration, nsis: { perMashine: false } })).toBe(false);
});

test("the run process can start from a packed application", () => {
  expect(configuration.electronFuses.runAsNode).toBe(true);
  expect(configuration.asarUnpack).toEqual(expect.arrayContaining(["dist/host/**", "node_modules/**"]));
  expect(JSON.parse(readFileSync(packagePath("dist/host/package.json"), "utf8"))).toEqual({ type: "module" });
});

test("every file that the configuration and the manifest name is there", () => {
  const { main, bin, exports, files } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const named = [
    main,
    bin["models-studio"],
    ...Object.values(exports["."]),
    ...files,
    ...configuration.files,
    configuration.mac.entitlements,
  ];
  expect(named.filter((path) => !existsSync(packagePath(path.replace("/**", ""))))).toEqual([]);
});

test("electron-builder gives each launch of the portable program a folder of its own", () => {
  const source = readFileSync(
    createRequire(import.meta.url).resolve("app-builder-lib/out/targets/nsis/NsisTarget.js"),
    "utf8",
  );
  // Its source and its documentation disagree, so this asks the source.
  const [, condition] = /if \((.*)\) \{\s*defines\.UNPACK_DIR_NAME/.exec(source);
  const sharesFolder = (unpackDirName) => runInNewContext(condition, { unpackDirName });
  expect([sharesFolder(undefined), sharesFolder(configuration.portable.unpackDirName)]).toEqual([true, false]);
});

test("no file type's default is taken over", () => {
  const { fileAssociations, win, mac, nsis } = configuration;
  expect([fileAssociations, win.fileAssociations]).toEqual([undefined, undefined]);
  expect(mac.fileAssociations.map(({ rank }) => rank)).toEqual(["Alternate", "Alternate", "Alternate"]);
  expect(existsSync(packagePath(nsis.include))).toBe(true);
});

test("Windows is offered the same types of file as the other systems", () => {
  const script = readFileSync(packagePath(configuration.nsis.include), "utf8");
  const offered = [...script.matchAll(/\{ACTION\} "(\w+)" "(.+)"/g)].map(([, ext, description]) => ({
    ext,
    description,
  }));
  expect(configuration.linux.fileAssociations).toMatchObject(offered);
  expect(offered.map(({ ext }) => ext)).toEqual(["mod", "atp", "pl4"]);
});
