// The instructions that work out a value, and that reach a cell.
import type { Address, Load, Operation, Procedure, Routine, Type, Value, Variable } from "../ir/form.ts";
import { add, integer, literal, ONE, operation } from "../ir/values.ts";
import type { Bytes } from "./bytes.ts";
import type { Memory } from "./memory.ts";
import { OP, OPERATOR_CODES, SIMD, TYPE_CODES } from "./opcodes.ts";

/** What the code of a procedure needs from its module. Each of the three writes a call. */
export interface Surroundings {
  memory: Memory;
  callProcedure(out: Bytes, procedure: Procedure): void;
  callImport(out: Bytes, routine: Routine, parameters: readonly Type[], result?: Type): void;
  /** Takes the routine's number and reals, and gives a real. It is slower than an import, but costs nothing to set up. */
  callByNumber(out: Bytes, count: number): void;
  numberOf(routine: Routine): number;
  /** Whether there is room for one more import. */
  canImport(routine: Routine): boolean;
}

/** Added to a whole number, it leaves that number in the low bits of the sum. */
const INT_SHIFTER = literal(1.5 * 2 ** 52);

export class ValueEmitter {
  /** The types of the parameters, and then of the other locals. */
  readonly types: Type[] = [];
  private readonly locals = new Map<Variable, number>();
  private readonly free = new Map<Type, number[]>();
  private readonly soleBase: number | undefined;

  constructor(
    private readonly out: Bytes,
    private readonly procedure: Procedure,
    private readonly module: Surroundings,
  ) {
    for (const each of [...procedure.bases, ...procedure.parameters]) this.localOf(each);
    this.soleBase = procedure.soleBase?.();
  }

  local(instruction: number, variable: Variable): void {
    this.out.byte(instruction);
    this.out.unsigned(this.localOf(variable));
  }

  /** The variable is not needed again, so another may have its local. */
  release(variable: Variable): void {
    const local = this.locals.get(variable);
    if (local !== undefined && !this.free.get(variable.type)?.push(local)) this.free.set(variable.type, [local]);
  }

  emit(value: Value): void {
    const { out } = this;
    if (value.op === "variable") {
      if (this.isFixed(value)) this.emit(integer(this.soleBase as number));
      else this.local(OP.localGet, value);
    } else if (value.op === "constant") {
      out.byte(value.type === "real" ? OP.f64Const : OP.i32Const);
      if (value.type === "real") out.double(value.value);
      else out.signed(value.value);
    } else if (value.op === "load") this.load(value);
    else if (value.type === "pair" || value.type === "mask" || value.op === "any") this.onPairs(value);
    else this.operation(value);
  }

  store(address: Address, value: Value, second?: Address): void {
    if (second && !isNext(address, second)) {
      for (const [lane, half] of [address, second].entries()) {
        const offset = this.locate(half);
        this.emit(value);
        this.simd(SIMD.extractLane);
        this.out.byte(lane);
        this.access(OP.f64Store, offset, false);
      }
      return;
    }
    const offset = this.locate(address);
    this.emit(value);
    this.access(second ? SIMD.store : address.area.type === "real" ? OP.f64Store : OP.i32Store, offset, !!second);
  }

  private localOf(variable: Variable): number {
    let local = this.locals.get(variable);
    if (local === undefined) {
      local = this.free.get(variable.type)?.pop() ?? this.types.push(variable.type) - 1;
      this.locals.set(variable, local);
    }
    return local;
  }

  private isFixed(variable: Variable | undefined): boolean {
    return this.soleBase !== undefined && variable === this.procedure.bases[0];
  }

  /** Writes the part of an address that varies, and gives the rest. Both are in bytes. */
  private locate({ area, base, offset, index }: Address): number {
    const { out } = this;
    const shift = area.type === "real" ? 3 : 2;
    const fixed = this.isFixed(base);
    const varying = base && !fixed ? (index ? add(base, index) : base) : index;
    if (varying) this.emit(varying);
    out.byte(OP.i32Const);
    out.byte(varying ? shift : 0);
    if (varying) out.byte(OP.i32Shl);
    return (
      this.module.memory.cellsOf(area).byteOffset + (offset + (fixed ? (this.soleBase as number) : 0)) * 2 ** shift
    );
  }

  private access(instruction: number, offset: number, isSimd: boolean): void {
    if (isSimd) this.simd(instruction);
    else this.out.byte(instruction);
    this.out.byte(0);
    this.out.unsigned(offset);
  }

  private simd(instruction: number): void {
    this.out.byte(OP.simd);
    this.out.unsigned(instruction);
  }

  private load({ address, second }: Load): void {
    if (!second) this.access(address.area.type === "real" ? OP.f64Load : OP.i32Load, this.locate(address), false);
    else if (isNext(address, second)) this.access(SIMD.load, this.locate(address), true);
    else {
      this.access(OP.f64Load, this.locate(address), false);
      this.simd(SIMD.f64Splat);
      this.access(OP.f64Load, this.locate(second), false);
      this.simd(SIMD.replaceLane);
      this.out.byte(1);
    }
  }

  private operation({ op, type, args, routine }: Operation): void {
    const { out } = this;
    const [a, b, c] = args;
    if (op === "select") this.choice(type, a, b, c);
    else if (op === "and") this.choice(type, a, b, integer(0));
    else if (op === "or") this.choice(type, a, integer(1), b);
    else if (op === "toInt") {
      this.emit(operation("add", "real", [a, INT_SHIFTER]));
      out.bytes([OP.i64ReinterpretF64, OP.i32WrapI64]);
    } else {
      for (const arg of args) this.emit(arg);
      if (routine) this.module.callImport(out, routine, Array(args.length).fill("real"), "real");
      else out.byte(codeOf(op, a.type));
    }
  }

  private choice(type: Type, test: Value, yes: Value, no: Value): void {
    this.emit(test);
    this.out.byte(OP.if);
    this.out.byte(TYPE_CODES[type]);
    this.emit(yes);
    this.out.byte(OP.else);
    this.emit(no);
    this.out.byte(OP.end);
  }

  private onPairs({ op, type, args }: Operation): void {
    const [a, b, c] = args;
    const of = (instruction: number, ...operands: Value[]): void => {
      for (const operand of operands) this.emit(operand);
      this.simd(instruction);
    };
    if (op === "splat" && type === "mask") of(SIMD.i32Splat, operation("subtract", "int", [integer(0), a]));
    else if (op === "splat") of(SIMD.f64Splat, a);
    else if (op === "select") of(SIMD.bitSelect, b, c, a);
    else if (op === "toReal") of(SIMD.and, a, operation("splat", "pair", [ONE]));
    else if (op === "firsts" || op === "seconds") {
      of(SIMD.shuffle, a, b);
      this.out.bytes(Array.from({ length: 16 }, (_, k) => (k < 8 ? k : k + 8) + (op === "seconds" ? 8 : 0)));
    } else of(codeOf(op, a.type), ...args);
  }
}

const isNext = (first: Address, second: Address): boolean =>
  first.index === second.index && second.offset === first.offset + 1;

function codeOf(op: Operation["op"], type: Type): number {
  const code = OPERATOR_CODES[type][op];
  if (code === undefined) throw new Error(`The operator ${op} takes no ${type}.`);
  return code;
}
