// Tells the names of a MODELS text from the $PARAMETER symbols in it. ATPDraw writes decks in which a symbol and a
// model's DATA have one name, and ATP runs them.
import { isModelsName } from "../models-names.ts";
import { commentStripper } from "./deck-line.ts";

export interface Word {
  text: string;
  /** From 0. */
  at: number;
  /** The text declares or assigns it, or it is a word of the language that is not written as a symbol is. */
  isOwn: boolean;
}

const LISTS = new Set(["data", "input", "output", "var", "const"]);
const NAMES_FOLLOW = new Set(["model", "use", "as", "function", "procedure"]);
const AFTER_LISTS = /^(?:init|exec|history|delay|timestep|interpolation|record|model|use|function|procedure|end\w*)$/;

/** Takes the lines of one section in turn. */
export class ModelsWords {
  private readonly codeOf = commentStripper();
  /** The names that the section, and each model that is open, has declared. */
  private readonly scopes = [new Set<string>()];
  private inList = false;
  private inUse = false;
  private depth = 0;
  private previous = "";

  /** The words outside comments and strings. */
  of(line: string): Word[] {
    const code = this.codeOf(line);
    const words: Word[] = [];
    for (const { 0: text, index: at } of code.matchAll(/\w+|\.\.|\S/g)) {
      const key = text.toLowerCase();
      if ("([{".includes(text)) this.depth++;
      else if (")]}".includes(text)) this.depth = Math.max(this.depth - 1, 0);
      else if (/^\w/.test(text)) words.push({ text, at, isOwn: this.take(text, code.slice(at + text.length)) });
      this.previous = key;
    }
    return words;
  }

  private take(text: string, rest: string): boolean {
    const key = text.toLowerCase();
    const { scopes, previous } = this;
    const isNamed = NAMES_FOLLOW.has(previous) || (previous === "." && !/^\d/.test(text));
    if (LISTS.has(key)) this.inList = !this.inUse;
    else if (AFTER_LISTS.test(key) && this.depth === 0) {
      this.inList = false;
      this.inUse = key === "use" || (this.inUse && key !== "enduse");
      if (key === "model" && !/\bFOREIGN\b/i.test(rest)) scopes.push(new Set());
      else if (key === "endmodel" && scopes.length > 1) scopes.pop();
    } else if ((this.inList && this.depth === 0) || previous === "function") scopes[scopes.length - 1].add(key);
    const isAssigned = /^\s*(?:\[[^\]]*\]\s*)?:=|^\s*\.[a-z]/i.test(rest);
    const isLanguage = /^[a-z]/.test(key) && !isModelsName(key) && text !== text.toUpperCase();
    return isNamed || isAssigned || isLanguage || scopes[scopes.length - 1].has(key);
  }
}
