// electron-builder's configuration, for `npm run dist`.
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

const { GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;

/** A deb must name a home page and a maintainer's address. A name under .invalid stands for none. */
const homepage = GITHUB_REPOSITORY ? `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}` : "https://models-studio.invalid";

const { module: kinds } = await runnerImport(fileURLToPath(new URL("../core/protocol/file-kinds.ts", import.meta.url)));

/** Not for Windows, where electron-builder would make the application their default. */
const fileAssociations = kinds.FILE_ASSOCIATIONS.map((type) => ({ ...type, name: `ModelsStudio.${type.ext}` }));

/** @type {import("electron-builder").Configuration} */
export default {
  appId: "org.models-studio.app",
  productName: "MODELS Studio",
  extraMetadata: { homepage, author: { name: "MODELS Studio", email: "none@models-studio.invalid" } },
  directories: { output: "release", buildResources: "build" },
  icon: "build/icon.png",
  publish: null,
  files: ["dist/electron/**", "dist/host/**", "dist/renderer/**", "assets/**", "build/icon.png", "LICENSE"],
  // The host's thread, the run process and the native code that it loads are read as ordinary files.
  asarUnpack: ["dist/host/**", "assets/**", "node_modules/**"],
  // koffi comes prebuilt for Node-API, which is the same in Node and Electron.
  npmRebuild: false,
  electronFuses: {
    // The run process is this binary started as Node. A utility process has no pipes on which to block within a step.
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    // Changing fuses breaks the signature without which Apple's processors run nothing.
    resetAdHocDarwinSignature: true,
  },
  win: { target: ["nsis", "portable"] },
  // For the current user, so it needs no administrator. The included script registers the file types.
  nsis: { oneClick: true, perMachine: false, packElevateHelper: false, include: "build/installer.nsh" },
  // Each launch unpacks into a folder of its own, so that a second one does not delete the first one's files. The
  // option's documentation says that `false` does this, but NsisTarget.js takes `false` for the default.
  portable: { unpackDirName: true },
  mac: {
    target: "dmg",
    fileAssociations: fileAssociations.map((type) => ({ ...type, rank: "Alternate" })),
    category: "public.app-category.developer-tools",
    entitlements: "build/entitlements.plist",
    entitlementsInherit: "build/entitlements.plist",
  },
  linux: {
    target: ["AppImage", "deb"],
    category: "Science",
    executableName: "models-studio-desktop",
    fileAssociations,
  },
};
