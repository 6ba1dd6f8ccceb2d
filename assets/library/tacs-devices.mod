-- The TACS devices 50 to 66, as models.
-- Include this file outside your model, and name there what you use:
--   MODEL rmsmeter EXTERNAL
-- Times are in seconds. A control input is on while it is above zero.

-- Device 50. The frequency of u, from the time between its zero crossings.
MODEL freqmeter
  DATA
    start {dflt: 50}   -- the reading before two crossings have been seen, Hz
    jump  {dflt: inf}  -- a reading this many percent above the last is ignored
  INPUT u
  VAR
    y         -- frequency, Hz
    seen      -- whether there has been a crossing
    crossing  -- time of the latest crossing
    earlier   -- time of the crossing before it
    side      -- sign of the latest sample that was not zero
    uold
    reading
  OUTPUT y
  INIT
    y := start
    seen := false
    crossing := t
    side := sign(u)
    uold := u
  ENDINIT
  EXEC
    IF u*side < 0 THEN
      earlier := crossing
      crossing := t - timestep*u/(u - uold)
      IF seen THEN
        reading := 0.5*recip(crossing - earlier)
        IF y <= 0 OR reading <= y*(1 + jump/100) THEN y := reading ENDIF
      ENDIF
      seen := true
    ENDIF
    IF u <> 0 THEN side := sign(u) ENDIF
    uold := u
  ENDEXEC
ENDMODEL

-- Device 51. Passes gain*u while closed; abs(drive) >= threshold operates it.
MODEL relayswitch
  DATA
    gain      {dflt: 1}
    threshold {dflt: 0}
    normal    {dflt: open}  -- open or closed: its state when not operated
  INPUT u, drive
  VAR y
  OUTPUT y
  EXEC
    y := gain*u*((abs(drive) >= threshold) <> bool(normal))
  ENDEXEC
ENDMODEL

-- Device 52. Passes gain*u while closed; drive >= threshold operates it.
MODEL levelswitch
  DATA
    gain      {dflt: 1}
    threshold {dflt: 0}
    normal    {dflt: open}  -- open or closed: its state when not operated
  INPUT u, drive
  VAR y
  OUTPUT y
  EXEC
    y := gain*u*((drive >= threshold) <> bool(normal))
  ENDEXEC
ENDMODEL

-- Device 53. u, delayed by fixed + extra, which is kept within 0 and longest.
MODEL transportdelay
  DATA
    fixed   {dflt: 0}
    longest {dflt: fixed}
    start   {dflt: 0}  -- the value of u before the first step
  INPUT
    u
    extra {dflt: 0}    -- the variable part of the delay
  VAR y
  OUTPUT y
  HISTORY u {dflt: start}
  DELAY CELLS(u): longest/timestep + 2
  EXEC
    y := delay(u, fixed + extra {min: 0, max: longest})
  ENDEXEC
ENDMODEL

-- Device 54. Repeats a pulse of u after fixed + extra, one pulse at a time:
-- a new pulse of u takes the place of one that is still waiting.
MODEL pulsedelay
  DATA fixed {dflt: 0}
  INPUT
    u
    extra {dflt: 0}  -- the variable part of the delay
  VAR
    y
    rose  -- when u last turned on
    fell  -- when it turned off after that
    wason
  OUTPUT y
  INIT
    rose := inf
    fell := inf
    wason := false
  ENDINIT
  EXEC
    IF u > 0 AND NOT wason THEN
      rose := t
      fell := inf
    ELSIF u <= 0 AND wason THEN
      fell := t
    ENDIF
    wason := u > 0
    y := t >= rose + fixed + extra AND t < fell + fixed + extra
  ENDEXEC
ENDMODEL

-- Device 55. The highest level that is not above gain*u, else the lowest.
MODEL digitizer
  DATA
    gain {dflt: 1}
    n            -- number of levels
    level[1..n]  -- in rising order
  INPUT u
  VAR y
  OUTPUT y
  EXEC
    y := level[1]
    FOR k := 1 TO n DO
      IF gain*u >= level[k] THEN y := level[k] ENDIF
    ENDFOR
  ENDEXEC
ENDMODEL

-- Device 56. Interpolates gain*u in a table; constant beyond its ends.
MODEL nonlinearity
  DATA
    gain {dflt: 1}
    n         -- number of points
    xs[1..n]  -- in rising order
    ys[1..n]
  INPUT u
  VAR y, x, k
  OUTPUT y
  EXEC
    x := gain*u
    IF x <= xs[1] THEN
      y := ys[1]
    ELSIF x >= xs[n] THEN
      y := ys[n]
    ELSE
      k := 2
      WHILE x > xs[k] DO k := k + 1 ENDWHILE
      y := ys[k-1] + (ys[k] - ys[k-1])*(x - xs[k-1])/(xs[k] - xs[k-1])
    ENDIF
  ENDEXEC
ENDMODEL

-- Device 57. Passes gain*u while closed, and changes over at each given time.
MODEL timedswitch
  DATA
    gain   {dflt: 1}
    normal {dflt: open}  -- open or closed: its state before the first time
    n                    -- number of times
    times[1..n]
  INPUT u
  VAR y, state
  OUTPUT y
  EXEC
    state := bool(normal)
    FOR k := 1 TO n DO
      IF t >= times[k] THEN state := NOT state ENDIF
    ENDFOR
    y := gain*u*state
  ENDEXEC
ENDMODEL

-- Device 58. gain/(d0 + d1*s) while control is on; otherwise the reset value.
MODEL controlledintegrator
  DATA
    gain {dflt: 1}
    d0   {dflt: 0}
    d1   {dflt: 1}
  INPUT
    u
    control {dflt: on}
    reset   {dflt: 0}  -- the output at the start, and while control is off
  VAR
    y
    uold   -- the last input, or while off the input that would hold y still
    first  -- whether this is the first step
  OUTPUT y
  INIT
    first := true
  ENDINIT
  EXEC
    IF d1 = 0 AND control > 0 THEN
      y := gain*u/d0
    ELSIF first OR control <= 0 THEN
      y := reset
    ELSE
      y := (gain*(u + uold) + (2*d1/timestep - d0)*y)/(2*d1/timestep + d0)
    ENDIF
    IF control > 0 THEN uold := u ELSE uold := d0*y*recip(gain) ENDIF
    first := false
  ENDEXEC
ENDMODEL

-- Device 59. gain times the change of u over the last step, per second.
MODEL derivative
  DATA gain {dflt: 1}
  INPUT u
  VAR y, uold
  OUTPUT y
  INIT
    uold := u
  ENDINIT
  EXEC
    y := gain*(u - uold)/timestep
    uold := u
  ENDEXEC
ENDMODEL

-- Device 60. One of three inputs, as control is below, at or above reference.
MODEL inputif
  INPUT below, equal, above, control, reference {dflt: 0}
  VAR y
  OUTPUT y
  EXEC
    IF control < reference THEN
      y := below
    ELSIF control > reference THEN
      y := above
    ELSE
      y := equal
    ENDIF
  ENDEXEC
ENDMODEL

-- Device 61. The input whose number is selector, rounded.
MODEL signalselector
  DATA
    low  {dflt: 0}  -- the output while selector is under 0.5
    high {dflt: 0}  -- the output while selector is 6.5 or more
  INPUT u[1..6] {dflt: 0}, selector
  VAR y, k
  OUTPUT y
  EXEC
    k := round(selector)
    IF k < 1 THEN
      y := low
    ELSIF k > 6 THEN
      y := high
    ELSE
      y := u[k]
    ENDIF
  ENDEXEC
ENDMODEL

-- Device 62. Follows u while track is on, takes it when sample turns on.
MODEL sampletrack
  DATA start {dflt: 0}  -- the output until then
  INPUT u, sample {dflt: off}, track {dflt: off}
  VAR y, wason
  OUTPUT y
  INIT
    y := start
    wason := false
  ENDINIT
  EXEC
    IF track > 0 OR (sample > 0 AND NOT wason) THEN y := u ENDIF
    wason := sample > 0
  ENDEXEC
ENDMODEL

-- Device 63. The smallest or the largest of n inputs.
MODEL minmax
  DATA
    n    {dflt: 2}
    mode {dflt: 1}  -- 1 for the largest, -1 for the smallest
  INPUT u[1..n]
  VAR y
  OUTPUT y
  EXEC
    IF mode > 0 THEN y := max(u[1..n]) ELSE y := min(u[1..n]) ENDIF
  ENDEXEC
ENDMODEL

-- Device 64. The extreme of u so far. reset loads preset; hold freezes it.
MODEL minmaxtracker
  DATA
    mode   {dflt: 1}  -- 1 for the largest, -1 for the smallest
    preset {dflt: 0}  -- the output at the start and after a reset
  INPUT u, reset {dflt: off}, hold {dflt: off}
  VAR y
  OUTPUT y
  INIT
    y := preset
  ENDINIT
  EXEC
    IF reset > 0 THEN
      y := preset
    ELSIF hold <= 0 THEN
      IF mode > 0 THEN y := max(y, u) ELSE y := min(y, u) ENDIF
    ENDIF
  ENDEXEC
ENDMODEL

-- Device 65. Adds u at each step. reset loads preset; hold freezes it.
MODEL accumulator
  DATA preset {dflt: 0}  -- the sum at the start and after a reset
  INPUT u, reset {dflt: off}, hold {dflt: off}
  VAR y
  OUTPUT y
  INIT
    y := preset
  ENDINIT
  EXEC
    IF reset > 0 THEN
      y := preset
    ELSIF hold <= 0 THEN
      y := y + u
    ENDIF
  ENDEXEC
ENDMODEL

-- Device 66. The RMS value of the samples of u in the last period.
-- Samples before the first step count as 0. The time step must not vary.
MODEL rmsmeter
  DATA freq {dflt: 50}  -- Hz
  INPUT u
  VAR
    y
    n       -- samples in a period
    square
    total   -- sum of the last n squares
    fresh   -- the same, summed anew in each period, so that no rounding stays
    count
  OUTPUT y
  HISTORY square {dflt: 0}
  DELAY CELLS(square): 1/(freq*timestep) + 2
  INIT
    n := round(1/(freq*timestep)) {min: 1}
    total := 0
    fresh := 0
    count := 0
  ENDINIT
  EXEC
    square := u*u
    -- A hair short, so that ATP's clock cannot miss the sample of t = 0.
    total := total + square - delay(square, n*timestep*(1 - 1e-9))
    fresh := fresh + square
    count := count + 1
    IF count >= n THEN
      total := fresh
      fresh := 0
      count := 0
    ENDIF
    y := sqrt(total/n {min: 0})
  ENDEXEC
ENDMODEL
