// The models behind the power blocks.
import { slidingAreas } from "./sliding-window.ts";

const squares = slidingAreas("sq");
const products = slidingAreas("uc", "us");

export const RMS = `MODEL rms
  DATA   f {dflt: 50}  -- frequency, Hz
  INPUT  u
  OUTPUT y
  VAR    y, sq, window
  ${squares.declarations}
  EXEC
    sq := u*u
    ${squares.step}
    window := ${squares.areaOf("sq")}
    y := sqrt(f*max(window, 0))
  ENDEXEC
ENDMODEL`;

export const PHASOR = `MODEL phasor
  DATA
    f        {dflt: 50}  -- fundamental frequency, Hz
    harmonic {dflt: 1}
    scale    {dflt: 1}   -- 1 for peak values, 1/sqrt(2) for RMS
  INPUT  u
  OUTPUT mag, angle
  VAR    mag, angle, uc, us, re, im
  ${products.declarations}
  EXEC
    uc := 2*f*u*cos(2*pi*harmonic*f*t)
    us := -2*f*u*sin(2*pi*harmonic*f*t)
    ${products.step}
    re := ${products.areaOf("uc")}
    im := ${products.areaOf("us")}
    mag := scale*norm(re, im)
    IF mag = 0 THEN angle := 0 ELSE angle := atan2(im, re) ENDIF
  ENDEXEC
ENDMODEL`;

export const SEQUENCES = `MODEL sequences
  INPUT  mag[1..3], angle[1..3]  -- the phasors of a, b and c
  OUTPUT size[1..3], phase[1..3]  -- positive, negative and zero sequence
  VAR    size[1..3], phase[1..3], re, im
  EXEC
    FOR k := 1 TO 3 DO
      re := 0
      im := 0
      FOR n := 1 TO 3 DO
        re := re + mag[n]*cos(angle[n] + k*(n - 1)*2*pi/3)/3
        im := im + mag[n]*sin(angle[n] + k*(n - 1)*2*pi/3)/3
      ENDFOR
      size[k] := norm(re, im)
      IF size[k] = 0 THEN phase[k] := 0 ELSE phase[k] := atan2(im, re) ENDIF
    ENDFOR
  ENDEXEC
ENDMODEL`;

export const PLL = `MODEL pll
  DATA
    f0 {dflt: 50}     -- nominal frequency, Hz
    kp {dflt: 180}    -- rad/s for each radian of error
    ki {dflt: 16000}  -- rad/s**2 for each radian of error
  INPUT  abc[1..3]
  OUTPUT theta, f, mag
  VAR    theta, f, mag, alpha, beta, miss, summed, omega, angle
  HISTORY
    miss {dflt: 0}, summed {dflt: 0}, omega {dflt: 2*pi*f0}, angle {dflt: 0}
    integral(miss) {dflt: 0}, integral(omega) {dflt: 0}
  EXEC
    alpha := (2*abc[1] - abc[2] - abc[3])/3
    beta := (abc[2] - abc[3])/sqrt(3)
    mag := norm(alpha, beta)
    -- Dividing by the magnitude keeps the loop's speed at any voltage.
    COMBINE ITERATE AS lock
      miss := (beta*cos(angle) - alpha*sin(angle))/max(mag, 1e-9)
      summed := integral(miss)
      omega := 2*pi*f0 + kp*miss + ki*summed
      angle := integral(omega)
    ENDCOMBINE
    theta := angle - 2*pi*round(angle/(2*pi))
    f := omega/(2*pi)
  ENDEXEC
ENDMODEL`;

export const OVERCURRENT = `MODEL overcurrent
  DATA
    pickup {dflt: 1}     -- current setting
    dial   {dflt: 0.1}   -- time multiplier
    a      {dflt: 0.14}  -- trip time = dial*(a/(multiple**p - 1) + b)
    b      {dflt: 0}
    p      {dflt: 0.02}
    back   {dflt: 0}     -- time to reset from full travel, s
  INPUT  u
  OUTPUT trip, travel
  VAR    trip, travel, excess, rate
  HISTORY integral(rate) {dflt: 0}
  EXEC
    IF abs(u) > pickup THEN
      excess := (abs(u)/pickup)**p - 1
      rate := excess/(dial*(a + b*excess))
    ELSIF back > 0 THEN
      rate := -1/back
    ELSE
      rate := 0
      integral(rate) := 0
    ENDIF
    travel := integral(rate) {dmin: 0, dmax: 1}
    trip := travel >= 1
  ENDEXEC
ENDMODEL`;
