// Reads the cards of a TACS section into its elements.
import { type Diagnostic, DiagnosticError, warningAt } from "../../language/diagnostic.ts";
import { didYouMean } from "../../language/suggest.ts";
import {
  type Card,
  cardError,
  type Field,
  fieldText,
  isBlankField,
  parseReal,
  placeOfCard,
  readInteger,
  readName,
  readReal,
  refusal,
  textField,
  typeOf,
  wholeText,
} from "../card.ts";
import { CardCoverage, type CardListener } from "../card-coverage.ts";
import { type Assignment, opensBlock, readConditional } from "../conditional-block.ts";
import type { TacsSection } from "../deck/control-sections.ts";
import { requestWords } from "../elements/unknown-cards.ts";
import { linearLoops, signalsReadBy } from "./order.ts";
import { checkCalls, readFixedFormula, readFortranFormula } from "./read-formula.ts";
import {
  BLOCK,
  COEFFICIENTS,
  DEVICE_CODE,
  DEVICES,
  deviceLayout,
  FIXED_FORMULA,
  FORMULA,
  INITIAL_VALUE,
  inputFields,
  OUTPUT_NAMES,
  POINT,
  SOURCE_TITLES,
  sourceLayout,
} from "./tacs-layouts.ts";
import {
  ATP_SIGNALS,
  BUILT_IN_SIGNALS,
  IMPORTED,
  type TacsDevice,
  type TacsElement,
  type TacsInput,
  type TacsSystem,
  tacsName,
} from "./tacs-types.ts";

const HIGHEST_ORDER = 7;
const OTHER_SOURCES = [25, 28, 29, 96, 97];
/** Suggestions search all names, so a deck full of unknown ones gets only a few. */
const MOST_SUGGESTIONS = 20;

const nameIn = (card: Card, field: Field): string => tacsName(fieldText(card, field));

const isFortran = (card: Card): boolean => /^.{8}\s*=/.test(card.text);

function readInput(card: Card, field: Field): TacsInput {
  const text = fieldText(card, field);
  return { name: tacsName(text.replace(/^[-+]/, "")), negative: text[0] === "-" };
}

class TacsReader {
  readonly system: TacsSystem;
  readonly diagnostics: Diagnostic[] = [];
  private readonly cards: readonly Card[];
  private readonly coverage: CardCoverage;
  /** The names on type-33 and type-77 cards, and those whose own card was faulty. */
  private readonly mentions: { name: string; card: Card; field: Field }[] = [];
  private readonly faulty = new Set<string>();
  private at = 0;

  constructor({ opening, cards }: TacsSection, onCard?: CardListener) {
    this.system = { opening, elements: new Map(), initialValues: new Map(), outputs: [] };
    this.cards = cards;
    this.coverage = new CardCoverage(onCard);
  }

  read(): void {
    while (this.at < this.cards.length) {
      const card = this.cards[this.at++];
      try {
        if (card.text) this.readCard(card);
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        this.diagnostics.push(error.diagnostic);
        this.faulty.add(nameIn(card, BLOCK.name));
      }
    }
    this.coverage.reportUnread(this.cards, this.diagnostics);
    this.checkNames();
    this.checkLimitedLoops();
  }

  private describe(card: Card, title: string, fields: Record<string, Field> | Field[]): void {
    this.coverage.enter(card, `TACS ${title}`, Object.values(fields));
  }

  private readCard(card: Card): void {
    const request = !opensBlock(card.text) && requestWords(card);
    if (request) throw refusal(card, `The request "${request}" among TACS cards`);
    const type = opensBlock(card.text) ? undefined : readInteger(card, BLOCK.type);
    if (type === undefined) this.readIfBlock(card);
    else if (type >= 0 && type <= HIGHEST_ORDER) this.readBlock(card, type);
    else if (SOURCE_TITLES.has(type)) this.readSource(card, type);
    else if (type === 88 || type === 98 || type === 99) this.readSupplemental(card);
    else if (type === 33) {
      this.describe(card, "output request", [BLOCK.type, ...OUTPUT_NAMES]);
      for (const field of OUTPUT_NAMES.filter((each) => !isBlankField(card, each))) {
        this.system.outputs.push(nameIn(card, field));
        this.mentions.push({ name: nameIn(card, field), card, field });
      }
    } else if (type === 77) {
      this.describe(card, "initial value", INITIAL_VALUE);
      this.system.initialValues.set(nameIn(card, BLOCK.name), readReal(card, INITIAL_VALUE.value));
      this.mentions.push({ name: nameIn(card, BLOCK.name), card, field: BLOCK.name });
    } else if (OTHER_SOURCES.includes(type)) throw refusal(card, `A TACS source of type ${type}`);
    else throw cardError(card, "bad-card", `TACS has no card of type ${type}.`, BLOCK.type);
  }

  private readIfBlock(first: Card): void {
    const statement = (card: Card): { card: Card; text: string } => {
      this.describe(card, "IF block", [textField("Statement")]);
      return { card, text: wholeText(card) };
    };
    const assignment = (card: Card): Assignment => {
      const name = nameIn(card, FORMULA.name);
      this.faulty.add(name);
      if (![88, 98, 99].includes(typeOf(card)) || !isFortran(card))
        throw refusal(card, "A card in an IF block that is no expression");
      this.describe(card, "expression", FORMULA);
      return { name, card, formula: readFortranFormula(card) };
    };
    const from = this.at;
    try {
      const next = () => (this.at < this.cards.length ? statement(this.cards[this.at++]) : undefined);
      for (const { name, card, formula } of readConditional(first, statement(first).text, { next, assignment })) {
        checkCalls(formula, first);
        this.define({ kind: "formula", name, card, expression: formula });
      }
    } catch (error) {
      // Its branches define the same names, so the rest of the block cannot be read as cards of their own.
      this.at = from;
      for (let depth = 1; depth > 0 && this.at < this.cards.length; this.at++) {
        const { text } = this.cards[this.at];
        depth += Number(opensBlock(text)) - Number(/^ *END *IF/.test(text));
      }
      throw error;
    }
  }

  private define(element: TacsElement): void {
    const { name, card } = element;
    const earlier = this.system.elements.get(name);
    if (!name) throw cardError(card, "bad-card", "The card names no signal in columns 3-8.", BLOCK.name);
    if (!earlier) this.system.elements.set(name, element);
    else if (earlier.kind === "source" && element.kind === "source") {
      // Two probes of one node are one signal, while waves of one name add up.
      const [wave] = element.waves;
      if (!IMPORTED.has(wave.type) || earlier.waves.every(({ type }) => type !== wave.type)) earlier.waves.push(wave);
    } else if ([earlier, element].some((each) => each.kind === "formula" && each.expression.kind === "choice")) {
      throw refusal(card, `A value for ${name} both inside an IF block and outside it`);
    } else {
      const message = `The TACS signal ${name} is already defined, on line ${earlier.card.line}.`;
      throw cardError(card, "duplicate-name", message, BLOCK.name);
    }
  }

  private readBlock(card: Card, order: number): void {
    this.describe(card, order === 0 ? "sum" : "transfer function", BLOCK);
    const extra = order === 0 ? [] : this.cards.slice(this.at, this.at + 2);
    this.at += extra.length;
    if (order > 0 && extra.length < 2) {
      throw cardError(card, "missing-card", "A numerator card and a denominator card must follow.");
    }
    const fields = COEFFICIENTS.slice(0, order + 1);
    for (const [k, each] of extra.entries()) this.describe(each, k === 0 ? "numerator" : "denominator", fields);
    const [numerator = [1], denominator = [1]] = extra.map((each) => fields.map((field) => readReal(each, field)));
    if (!denominator.some(Boolean)) throw cardError(extra[1], "bad-card", "The denominator is 0.");
    const unlimited = readReal(card, BLOCK.low) === 0 && readReal(card, BLOCK.high) === 0;
    const bothZero = unlimited && !isBlankField(card, BLOCK.low) && !isBlankField(card, BLOCK.high);
    const limit = (fixed: Field, named: Field): number | string | undefined =>
      nameIn(card, named) || (bothZero || isBlankField(card, fixed) ? undefined : readReal(card, fixed));
    this.define({
      kind: "block",
      name: nameIn(card, BLOCK.name),
      card,
      inputs: inputFields(BLOCK)
        .map((field) => readInput(card, field))
        .filter(({ name }) => name),
      gain: readReal(card, BLOCK.gain) || 1,
      numerator,
      denominator,
      low: limit(BLOCK.low, BLOCK.namedLow),
      high: limit(BLOCK.high, BLOCK.namedHigh),
    });
  }

  private readSource(card: Card, type: number): void {
    const fields = sourceLayout(type);
    this.describe(card, SOURCE_TITLES.get(type) ?? "", fields);
    if (type === 92) throw refusal(card, "A machine variable (TACS type 92)");
    const name = nameIn(card, fields.name);
    if (type === 26 && !ATP_SIGNALS.has(name)) throw refusal(card, `ATP's variable ${name} (TACS type 26)`);
    const [amplitude, rate, shape, start, stop] = Object.values(fields)
      .slice(2)
      .map((field) => readReal(card, field));
    if ((type === 23 || type === 24) && rate <= 0) {
      throw cardError(card, "bad-card", "The period must be above 0.", fields.rate);
    }
    const node = readName(card, fields.name);
    const waves = [{ type, amplitude, rate, shape, start, stop }];
    this.define({ kind: "source", name, node, card, waves });
  }

  private readSupplemental(card: Card): void {
    const name = nameIn(card, FORMULA.name);
    if (isFortran(card) || isBlankField(card, DEVICE_CODE)) {
      this.describe(card, "expression", isFortran(card) ? FORMULA : FIXED_FORMULA);
      const expression = isFortran(card) ? readFortranFormula(card) : readFixedFormula(card);
      this.define({ kind: "formula", name, card, expression });
      return;
    }
    const code = readInteger(card, DEVICE_CODE);
    const title = DEVICES.get(code)?.[0];
    if (code >= 67 && code <= 69) throw refusal(card, `TACS device ${code}`);
    if (!title) throw cardError(card, "bad-card", `TACS has no device ${code}.`, DEVICE_CODE);
    const fields = deviceLayout(code);
    this.describe(card, `device ${code}: ${title}`, fields);
    const points = code >= 55 && code <= 57 ? this.readPoints(card, code) : [];
    const [a, b, c] = [fields.a, fields.b, fields.c].map((field) => readReal(card, field));
    const [d, e] = [fields.d, fields.e].map((field) => nameIn(card, field));
    if (code === 61 && a !== 0 && a !== 1) throw refusal(card, "Device 61 with a number in columns 51-56");
    if (code === 66 && a <= 0) throw cardError(card, "bad-card", "The frequency must be above 0.", fields.a);
    const inputs = inputFields(fields).map((field) => readInput(card, field));
    this.define({ kind: "device", name, card, code, inputs, a, b, c, d, e, points });
  }

  private readPoints(device: Card, code: number): TacsDevice["points"] {
    const fields = code === 56 ? [POINT.x, POINT.y] : [POINT.x];
    const points: TacsDevice["points"] = [];
    let falling: Card | undefined;
    for (let card = this.cards[this.at]; ; card = this.cards[this.at]) {
      const x = card ? parseReal(fieldText(card, POINT.x)) : Number.NaN;
      if (Number.isNaN(x)) throw cardError(device, "missing-card", "A card with 9999. must end this device's list.");
      this.at++;
      this.describe(card, `device ${code}: point`, fields);
      if (x === 9999) break;
      if (x < (points.at(-1)?.x ?? x)) falling ??= card;
      points.push({ x, y: code === 56 ? readReal(card, POINT.y) : x });
    }
    if (falling) throw cardError(falling, "bad-card", "The values must be in rising order.", POINT.x);
    if (points.length === 0 && code !== 57) throw cardError(device, "bad-card", "The device's list is empty.");
    return points;
  }

  private checkLimitedLoops(): void {
    for (const blocks of linearLoops(this.system)) {
      const [first, second] = blocks.filter(({ low, high }) => low !== undefined || high !== undefined);
      if (!second) continue;
      const message = `${first.name} and ${second.name} both have limits, and lie in one loop of blocks. It is solved within the step here, but ATP lets part of it lag, so the results differ by about a step's change.`;
      this.diagnostics.push(
        warningAt(placeOfCard(second.card), "limited-loop", message, "A smaller step brings the two together."),
      );
    }
  }

  private checkNames(): void {
    const { elements } = this.system;
    const known = (name: string): boolean => elements.has(name) || BUILT_IN_SIGNALS.has(name);
    let suggestions = 0;
    const warn = (name: string, card: Card, effect: string, field?: Field): void => {
      if (known(name) || this.faulty.has(name)) return;
      const hint = suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, elements.keys()) : undefined;
      const message = `No TACS card defines ${name}, so ${effect}.`;
      this.diagnostics.push(warningAt(placeOfCard(card, field), "unknown-signal", message, hint));
    };
    for (const element of elements.values()) {
      for (const name of new Set(signalsReadBy(element))) warn(name, element.card, "it keeps its initial value, or 0");
    }
    for (const { name, card, field } of this.mentions) warn(name, card, "it keeps its initial value, or 0", field);
  }
}

export function readTacs(
  section: TacsSection,
  onCard?: CardListener,
): { system: TacsSystem; diagnostics: Diagnostic[] } {
  const reader = new TacsReader(section, onCard);
  reader.read();
  return { system: reader.system, diagnostics: reader.diagnostics };
}
