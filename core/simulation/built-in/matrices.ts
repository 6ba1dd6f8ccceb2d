import { DenseSystem } from "../../algorithms/dense-system.ts";
import type { ForeignArrays } from "../foreign.ts";

/** A system of this order, which needs `size(order)` of the `room` values. The last one is used again if it fits. */
function systemFor(
  last: DenseSystem | undefined,
  written: number,
  room: number,
  size: (order: number) => number,
): DenseSystem {
  const order = Math.round(written);
  if (!(order >= 1)) throw new Error(`the order is ${written}, but it must be 1 or more.`);
  if (size(order) > room) throw new Error(`order ${order} needs ${size(order)} values, but only ${room} are declared.`);
  return last?.order === order ? last : new DenseSystem(order);
}

function factor(system: DenseSystem): void {
  if (!system.factor()) throw new Error("the matrix is singular.");
}

/** `egauss` takes the matrix by rows and adds the determinant to the solution; `linsol` takes it by columns. */
export function solveEquations(xarg: Float64Array, layout: "rows" | "columns"): () => number {
  let system: DenseSystem | undefined;
  const size = (order: number): number => 1 + order * order + order;
  return () => {
    system = systemFor(system, xarg[0], xarg.length, size);
    const { order: n, matrix, vector } = system;
    for (let row = 0; row < n; row++) {
      for (let column = 0; column < n; column++) {
        matrix[row * n + column] = xarg[1 + (layout === "rows" ? row * n + column : column * n + row)];
      }
      vector[row] = xarg[1 + n * n + row];
    }
    factor(system);
    system.solve();
    xarg.set(vector);
    if (layout === "columns") return n;
    xarg[n] = system.determinant;
    return n + 1;
  };
}

/** xdata[1] is the order; xin and xout hold the matrix and its inverse, by rows. */
export function invert({ xdata, xin, xout }: ForeignArrays): { init(): void; exec(): void } {
  let system: DenseSystem;
  return {
    init() {
      system = systemFor(undefined, xdata[0] ?? 0, Math.min(xin.length, xout.length), (order) => order * order);
    },
    exec() {
      const { order: n, matrix } = system;
      for (let k = 0; k < n * n; k++) matrix[k] = xin[k];
      factor(system);
      system.invertInto(xout);
    },
  };
}
