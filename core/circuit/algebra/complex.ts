// Complex numbers for the phasor solution. They allocate, so no time step uses them.
export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (size: number, angle: number): Complex => complex(size * Math.cos(angle), size * Math.sin(angle));
export const plus = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scaled = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const reciprocal = (a: Complex): Complex => scaled(complex(a.re, -a.im), 1 / (a.re * a.re + a.im * a.im));
export const over = (a: Complex, b: Complex): Complex => times(a, reciprocal(b));
export const exponential = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const squareRoot = (a: Complex): Complex => polar(Math.sqrt(Math.hypot(a.re, a.im)), Math.atan2(a.im, a.re) / 2);
export const magnitude = (a: Complex): number => Math.hypot(a.re, a.im);
