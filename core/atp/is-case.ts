import { CASE_EXTENSIONS, extensionOf } from "../text/file-names.ts";

const CASE_START = /^\ufeff?BEGIN NEW DATA CASE/im;
const MODELS_TEXT = /^[ \t]*(?:MODELS?|FUNCTION)\b/im;
/** Cards that no file of MODELS text alone has. */
const DECK_CARD = /^(?:BLANK\b|KARD|\/(?:BRANCH|SWITCH|SOURCE|TACS|MODELS|OUTPUT)|\$(?:VINTAGE|PARAMETER))/im;

/** Whether a text holds ATP's cards. Files of MODELS text alone are often named `.lib` or `.dat` too. */
export function isCase(path: string, text: string): boolean {
  if (extensionOf(path) === "mod") return CASE_START.test(text) && DECK_CARD.test(text);
  if (CASE_START.test(text)) return true;
  return CASE_EXTENSIONS.includes(extensionOf(path)) && (DECK_CARD.test(text) || !MODELS_TEXT.test(text));
}
