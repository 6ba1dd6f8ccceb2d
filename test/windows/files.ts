// Models, cases and plugins for the tests under Wine.
import { compile } from "./wine.ts";

export const RAMP = "MODEL ramp\nDATA slope {dflt: 2}\nOUTPUT y\nVAR y\nEXEC\n  y := slope * t\nENDEXEC\nENDMODEL\n";

/** A case with Windows' line ends, whose MODELS section takes `ramp` from a file. */
export const caseIncluding = (name) =>
  `BEGIN NEW DATA CASE\n     0.5      1.\n       1       1\nMODELS STAND ALONE\n$INCLUDE, ${name}\nUSE ramp AS r ENDUSE\nRECORD r.y AS y\nENDMODELS\nBLANK\n`.replaceAll(
    "\n",
    "\r\n",
  );

export const USES_DLL = `MODEL m
DATA k {dflt: 3}
OUTPUT y
VAR y
MODEL gain FOREIGN gain {ixdata: 1, ixin: 1, ixout: 1, ixvar: 0}
FUNCTION twice FOREIGN twice {ixarg: 1}
EXEC
  USE gain AS g DATA xdata[1] := k
    INPUT xin[1] := twice(t) OUTPUT y := xout[1] ENDUSE
ENDEXEC
ENDMODEL
`;

/** From t = 1, a gain of 13 crashes, and one of 14 never returns. */
export function buildDll(studio, name) {
  const source = `
    void gain_i(double *data, double *in, double *out, double *var) { out[0] = 0; }
    void gain_m(double *data, double *in, double *out, double *var) {
      if (data[0] == 13 && in[0] >= 2) *(volatile int *)0 = 1;
      while (*(volatile double *)data == 14 && in[0] >= 2);
      out[0] = data[0] * in[0];
    }
    int twice(double *arg) { arg[0] *= 2; return 1; }`;
  compile(studio.write(`${name}.c`, source), studio.path(name), "-shared");
}
