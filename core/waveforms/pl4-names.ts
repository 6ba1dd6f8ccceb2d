// The variables' names in a Pisa PL4 file: ATP's own records, and a comment with the names that do not fit them.
import { circuitChannel, withDistinctNames, withKindFromName } from "./atp-names.ts";
import { labelsFor } from "./pl4-labels.ts";
import { PISA_CODES } from "./pl4-layout.ts";
import type { Channel } from "./waveform-types.ts";

const COMMENT_START = "MODELS Studio names ";

export function channelOf(kind: Channel["kind"], firstField: string, secondField: string): Channel {
  const [first, second] = [firstField.trimEnd(), secondField.trimEnd()];
  switch (kind) {
    case "models":
      // Version 0.1 wrote a name of up to 12 characters across both fields.
      return { name: first === "MODELS" ? second : firstField + second, kind };
    case "tacs":
      return { name: `t:${second}`, kind };
    case "machine":
    case "status":
    case undefined:
      return { name: `${first}:${second}`, kind };
    default:
      return circuitChannel(kind, first, second);
  }
}

export function channelOfRecord(record: string): Channel {
  return channelOf(PISA_CODES.get(Number(record.slice(0, 4))), record.slice(4, 10), record.slice(10));
}

/** Three blanks, the code, and two names of six characters. */
function recordOf(code: number, ...names: [string, string]): string {
  return `   ${code}${names
    .map((name) =>
      name
        .replace(/[^ -~\u00a1-\u00ff]/g, "_")
        .slice(0, 6)
        .padEnd(6),
    )
    .join("")}`;
}

/** Undefined for a channel that becomes a MODELS variable. */
function ownRecordOf({ name, kind, nodes }: Channel): string | undefined {
  const code = [...PISA_CODES].find(([, each]) => each === kind)?.[0];
  if (code && nodes) return recordOf(code, ...nodes);
  const tacsName = name.replace(/^t:/, "");
  if (kind === "tacs" && tacsName.length <= 6) return recordOf(2, "TACS", tacsName);
  const [, machine, variable] = /^((?:MACH|UM-)[ \d]{1,2}):(.{1,6})$/.exec(name) ?? [];
  return machine && recordOf(machine.startsWith("UM") ? 5 : 1, machine, variable);
}

export function nameRecords(channels: readonly Channel[]): string[] {
  const own = channels.map(withKindFromName).map(ownRecordOf);
  const labels = labelsFor(channels.filter((_, position) => !own[position]).map(({ name }) => name)).reverse();
  return own.map((record) => record ?? recordOf(3, "MODELS", labels.pop() as string));
}

/**
 * Empty where the records give the names back. ATP's comments stand between the names and the rows, since PlotXY reads
 * rows to the end of the file. Some scripts know of no comments and take their bytes for rows: so it fills whole rows,
 * and every second byte is 0, which makes each of their numbers smaller than 1e-37.
 */
export function namesComment(channels: readonly Channel[], records: readonly string[]): Uint8Array {
  const read = withDistinctNames(records.map(channelOfRecord));
  const changed = channels.flatMap(({ name }, position) => (name === read[position].name ? [] : [[position, name]]));
  if (!changed.length) return new Uint8Array();
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = COMMENT_START + JSON.stringify(Object.fromEntries(changed)).replace(/[^ -~]/g, escaped);
  const rowBytes = 4 * (channels.length + 1);
  const bytes = new Uint8Array(rowBytes * Math.ceil((2 * text.length) / rowBytes));
  for (let at = 0; at < text.length; at++) bytes[2 * at] = text.charCodeAt(at);
  return bytes;
}

/** Any other comment, or a damaged one, changes nothing. */
export function withFullNames(channels: readonly Channel[], comment: Uint8Array): Channel[] {
  const text = new TextDecoder("utf-16le").decode(comment).replaceAll("\0", "");
  let names: Record<number, unknown> | null = null;
  try {
    if (text.startsWith(COMMENT_START)) names = JSON.parse(text.slice(COMMENT_START.length));
  } catch {
    // The labels remain.
  }
  return withDistinctNames(channels).map((channel, position) => {
    const name = names?.[position];
    return typeof name === "string" ? { ...channel, name } : channel;
  });
}
