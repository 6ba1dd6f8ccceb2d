import { HostError, type HostErrorCode } from "../../core/protocol/responses.ts";
import { shortageIn } from "../system/shortage.ts";

const CAUSES = new Map<string, [HostErrorCode, string]>([
  ["ENOENT", ["not-found", "there is no such file or folder"]],
  ["ENOTDIR", ["not-found", "a part of its path is not a folder"]],
  ["EISDIR", ["failed", "it is a folder"]],
  ["EEXIST", ["failed", "it already exists"]],
  ["ELOOP", ["failed", "its links form a loop"]],
  ["ENAMETOOLONG", ["failed", "its name is too long"]],
  ["EACCES", ["read-only", "permission is denied"]],
  ["EPERM", ["read-only", "permission is denied, or another program is using it"]],
  ["EBUSY", ["failed", "another program is using it"]],
  ["EROFS", ["read-only", "the disk is read-only"]],
  ["ENOSPC", ["disk-full", "the disk is full"]],
  ["EDQUOT", ["disk-full", "your share of the disk is full"]],
  ["EFBIG", ["disk-full", "the disk does not allow a file so large"]],
  ["EMFILE", ["failed", "the system allows no more open files"]],
  ["ERR_FS_FILE_TOO_LARGE", ["too-large", "it is larger than 2 GB"]],
]);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Words the operating system's refusal for the user. */
export function refusalOf(verb: "read" | "write", path: string, error: unknown): HostError {
  if (error instanceof HostError) return error;
  const other = shortageIn(error) === "out-of-memory" ? "there is not enough memory" : messageOf(error);
  const [code, cause] = CAUSES.get(errorCode(error) ?? "") ?? ["failed", other];
  return new HostError(
    code === "read-only" && verb === "read" ? "not-allowed" : code,
    `Cannot ${verb} ${path}: ${cause}.`,
  );
}

/** Runs `work`, and throws only HostErrors. */
export function withFileErrors<Result>(verb: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw refusalOf(verb, path, error);
  }
}
