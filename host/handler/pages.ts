// The renderer's own files.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { getMimeType } from "hono/utils/mime";
import { isInside } from "../files/access.ts";
import { packagePath } from "../system/paths.ts";

/** No eval, no inline script, nothing from elsewhere. CodeMirror and React Flow write styles into the page. */
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const SAFETY_HEADERS = {
  "content-security-policy": CONTENT_POLICY,
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  // The address holds the token.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

export function withSafetyHeaders(response: Response): Response {
  for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.headers.set(name, value);
  return response;
}

/** The first segment of `address` is the mounter's. */
export async function page(address: string): Promise<Response> {
  const name = /^\/[^/]+\/(.*)$/.exec(address)?.[1];
  const folder = packagePath("dist", "renderer");
  const path = join(folder, name || "index.html");
  const bytes = name !== undefined && isInside(folder, path) ? await readFile(path).catch(() => undefined) : undefined;
  if (!bytes) return new Response("Not found", { status: 404 });
  return new Response(bytes, { headers: { "content-type": getMimeType(path) ?? "application/octet-stream" } });
}
