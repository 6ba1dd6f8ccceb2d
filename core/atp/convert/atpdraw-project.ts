// Takes the models out of an ATPDraw project: a ZIP archive of binary data, in which each text follows its length.
import { unzipSync } from "fflate";
import { type Diagnostic, errorAt, placeInFile, warningAt } from "../../language/diagnostic.ts";
import { parse } from "../../language/parser/parse.ts";
import { LIMITS } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import { commentStripper, splitLines } from "../deck/deck-line.ts";
import { type ExtractedModels, joinModels, type NamedModel } from "./extract.ts";

const COUNT_BYTES = 4;
const SHORTEST_MODEL = "MODEL m ENDMODEL".length;

const isText = (byte: number): boolean =>
  byte >= 32 || byte === 9 || byte === 10 || byte === 12 || byte === 13 || byte === 26;

/** A count's last byte is 0, so a counted text begins where a run of text begins. */
function modelsIn(bytes: Uint8Array): NamedModel[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const models: NamedModel[] = [];
  for (let start = COUNT_BYTES; start < bytes.length; start++) {
    let end = start;
    while (end < bytes.length && isText(bytes[end])) end++;
    const count = view.getInt32(start - COUNT_BYTES, true);
    if (count >= SHORTEST_MODEL && count <= end - start) {
      const { text } = decodeText(bytes.subarray(start, start + count));
      const name = /^[ \t]*MODEL\s+([a-z]\w*)/im.exec(text)?.[1];
      if (name && /\bENDMODEL\b/i.test(text)) models.push({ name, text });
    }
    start = end;
  }
  return models;
}

/** A template that was never filled in is left out. Any other faulty model is kept, for its author to mend. */
function isUsable(path: string, { name, text }: NamedModel, notes: Diagnostic[]): boolean {
  const fault = parse({ path, text }).diagnostics.find(({ code }) => code === "syntax");
  if (!fault) return true;
  const codeOf = commentStripper();
  const isTemplate = splitLines(text).some((line) => /\.{3}|…/.test(codeOf(line)));
  const message = isTemplate
    ? `The model ${name} is left out: it is a template, with "..." in the place of its text.`
    : `The model ${name} has a fault in its line ${fault.range.start.line}: ${fault.message}`;
  notes.push(warningAt(placeInFile(path), isTemplate ? "template-model" : "faulty-model", message));
  return !isTemplate;
}

export function modelsOfProject(path: string, bytes: Uint8Array): ExtractedModels {
  const refuse = (code: string, message: string, hint?: string): ExtractedModels => ({
    text: "",
    diagnostics: [errorAt(placeInFile(path), code, message, hint)],
  });
  let size = 0;
  const isWithinLimit = ({ originalSize }: { originalSize: number }): boolean => {
    size += originalSize;
    return size <= LIMITS.textBytes;
  };
  let members: Uint8Array[];
  try {
    members = Object.values(unzipSync(bytes, { filter: isWithinLimit }));
  } catch {
    const hint = "If it comes from a version before 5, save it again with a later ATPDraw.";
    return refuse("bad-project", "The file is not an ATPDraw project, or it is damaged.", hint);
  }
  if (size > LIMITS.textBytes) {
    return refuse("too-large", `Unpacked, the project passes the limit of ${LIMITS.textBytes / 2 ** 20} MB.`);
  }
  // Before version 5.4, each model was a member of its own.
  const asFile = (member: Uint8Array): Uint8Array => {
    if (!member.every(isText)) return member;
    const counted = new Uint8Array(COUNT_BYTES + member.length);
    new DataView(counted.buffer).setInt32(0, member.length, true);
    counted.set(member, COUNT_BYTES);
    return counted;
  };
  const notes: Diagnostic[] = [];
  const models = members
    .map(asFile)
    .flatMap(modelsIn)
    .filter((model) => isUsable(path, model, notes));
  return joinModels(path, models, notes);
}
