MODEL relay
  -- An inverse-time relay with an instantaneous element watches three
  -- currents. At 0.1 s phase a faults at 8 times its load current. The relay
  -- trips, and the breaker opens 60 ms later.
  DATA
    pickup {dflt: 600}    -- Pickup of the inverse-time element [A]
    dial {dflt: 0.1}      -- Time multiplier
    highset {dflt: 6000}  -- Pickup of the instantaneous element [A]
    multiple {dflt: 8}    -- Fault current over load current
  OUTPUT trip
  VAR
    trip, iabc[1..3], irms[1..3], imax, opened, shut, load[1..3]
    fault[1..3], inverse_trip, inverse_travel, instant, either, latch_nq
    shut_prev
  HISTORY trip {dflt: 0}, shut {dflt: 1}

  MODEL rms
    DATA   f {dflt: 50}  -- frequency, Hz
    INPUT  u
    OUTPUT y
    VAR    y, sq, window
    VAR    sqarea, sqlast, odd, due, begun
    HISTORY
      sq {dflt: 0}, sqarea {dflt: 0}, sqlast {dflt: 0}
      odd {dflt: 0}, begun {dflt: 0}
    DELAY CELLS(sqarea, odd): 1/(f*timestep) + 2
    INIT
      due := t + 1/f
    ENDINIT
    EXEC
      sq := u*u
      -- A new area for each period, so that no rounding stays in it.
      IF t > due THEN
        sqlast := sqarea
        sqarea := 0
        odd := 1 - odd
        due := t + 1/f
      ENDIF
      sqarea := sqarea + begun*timestep*(sq + prevval(sq))/2
      begun := true
      window := sqarea - delay(sqarea, 1/f) + sqlast*abs(odd - delay(odd, 1/f))
      y := sqrt(f*max(window, 0))
    ENDEXEC
  ENDMODEL

  MODEL overcurrent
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
  ENDMODEL

  MODEL timer
    DATA
      pickup  {dflt: 0}  -- how long u must be true before y is, s
      dropout {dflt: 0}  -- how long u must be false before y is, s
    INPUT  u
    OUTPUT y
    VAR    y, state, since
    INIT
      y := false
      state := false
      since := t
    ENDINIT
    EXEC
      IF bool(u) <> state THEN
        state := bool(u)
        since := t
      ENDIF
      IF t >= since + state*pickup + (1 - state)*dropout THEN y := state ENDIF
    ENDEXEC
  ENDMODEL

  EXEC
    -- load: Three-phase source
    load[1] := 400*sqrt(2)*cos(2*pi*50*t)
    load[2] := 400*sqrt(2)*cos(2*pi*50*t - 2*pi/3)
    load[3] := 400*sqrt(2)*cos(2*pi*50*t + 2*pi/3)
    -- fault: Step
    fault[1] := (t < 0.1) + multiple*(t >= 0.1)
    fault[2] := (t < 0.1) + (t >= 0.1)
    fault[3] := (t < 0.1) + (t >= 0.1)
    -- shut, delayed by one step
    shut_prev := prevval(shut)
    -- feeder: Product
    FOR i := 1 TO 3 DO
      iabc[i] := load[i]*fault[i]*shut_prev
    ENDFOR
    -- meter: RMS
    USE rms AS meter_1
      DATA   f := 50
      INPUT  u := iabc[1]
      OUTPUT irms[1] := y
    ENDUSE
    USE rms AS meter_2
      DATA   f := 50
      INPUT  u := iabc[2]
      OUTPUT irms[2] := y
    ENDUSE
    USE rms AS meter_3
      DATA   f := 50
      INPUT  u := iabc[3]
      OUTPUT irms[3] := y
    ENDUSE
    -- worst: Array to value
    imax := max(irms[1], irms[2], irms[3])
    -- inverse: Inverse-time overcurrent
    USE overcurrent AS inverse
      DATA   pickup := pickup
             dial := dial
             a := 0.14
             b := 0
             p := 0.02
             back := 0
      INPUT  u := imax
      OUTPUT inverse_trip := trip
             inverse_travel := travel
    ENDUSE
    -- instant: Threshold
    instant := imax > highset
    -- either: OR
    either := inverse_trip OR instant
    -- latch: SR flip-flop
    trip := either OR prevval(trip)
    latch_nq := 1 - trip
    -- breaker: Pickup timer
    USE timer AS breaker
      DATA   pickup := 0.06
      INPUT  u := trip
      OUTPUT opened := y
    ENDUSE
    -- contact: NOT
    shut := NOT opened
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.0001 tmax=0.7
--@ run-model relay iabc[1] iabc[2] iabc[3] trip
--@ diagram main relay
--@ data pickup 600 unit=A help="Pickup of the inverse-time element"
--@ data dial 0.1 help="Time multiplier"
--@ data highset 6000 unit=A help="Pickup of the instantaneous element"
--@ data multiple 8 help="Fault current over load current"
--@ block b1 note note1 40,40 text="An inverse-time relay with an |
--+ instantaneous element watches three\n|
--+ currents. At 0.1 s phase a faults at 8 times its load current. The relay\n|
--+ trips, and the breaker opens 60 ms later."
--@ block b2 three-phase load 40,130 a=400*sqrt(2)
--@ block b3 step fault 40,210 start=0.1 before=1 after="[multiple, 1, 1]"
--@ block b4 product feeder 150,140 n=3 :size=40,60 :signal:y=iabc
--@ block b5 rms meter 270,150 :signal:y=irms
--@ block b6 reduce worst 390,150 by=max :signal:y=imax
--@ block b7 overcurrent inverse 520,150 pickup=pickup dial=dial
--@ block b8 threshold instant 520,220 level=highset
--@ block b9 or either 640,150
--@ block b10 sr-flip-flop latch 720,160
--@ block b11 pickup-timer breaker 520,290 pickup=0.06 :flipped=1 |
--+ :signal:y=opened
--@ block b12 not contact 280,290 :flipped=1 :signal:y=shut
--@ block b13 output trip 820,160
--@ block b14 probe iabc 280,220
--@ wire b2.y b4.u1
--@ wire b3.y b4.u2
--@ wire b12.y b4.u3
--@ wire b4.y b5.u
--@ wire b5.y b6.u
--@ wire b6.y b7.u
--@ wire b7.trip b9.u1
--@ wire b9.y b10.s
--@ wire b10.q b13.u
--@ wire b6.y b8.u
--@ wire b8.y b9.u2
--@ wire b10.q b11.u
--@ wire b11.y b12.u
--@ wire b4.y b14.u
--@ scope "{\"version\":1,\"plots\":[{\"traces\":[{\"name\":\"iabc[1]\",\"place|
--+ \":\"left\"},{\"name\":\"iabc[2]\",\"place\":\"left\"},{\"name\":\"iabc[3]\|
--+ ",\"place\":\"left\"},{\"name\":\"trip\",\"place\":\"lane\"}]}]}"
--@ end fd9bd797
