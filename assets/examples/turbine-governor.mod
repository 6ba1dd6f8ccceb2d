MODEL governor
  -- A steam turbine with reheat and a droop governor feeds an island. The
  -- load rises by 0.1 pu at 1 s. The frequency dips, and settles lower by
  -- 0.1/(1/droop + D).
  DATA
    droop {dflt: 0.05}  -- Speed droop [pu]
    H {dflt: 5}         -- Inertia constant [s]
    D {dflt: 1}         -- Damping by the load [pu]
  OUTPUT freq
  VAR freq, pm, dw, pref, sum1, valve, load, sum2, governor
  HISTORY
    valve {dflt: 0.7}, pm {dflt: 0.7}, dw {dflt: 0}, sum1 {dflt: 0.7}
    sum2 {dflt: 0}
  EXEC
    -- pref: Constant
    pref := 0.7
    -- load: Step
    load := 0.7*(t < 1) + 0.8*(t >= 1)
    COMBINE AS loop1
      -- sum1: Sum
      sum1 := sum(1|pref - 1|governor)
      -- valve: First-order lag
      laplace(valve/sum1) {dmin: 0, dmax: 1} := (1|s0) / (1|s0 + 0.2|s1)
      -- turbine: Lead-lag
      laplace(pm/valve) := (1|s0 + 2.1|s1) / (1|s0 + 7|s1)
      -- sum2: Sum
      sum2 := sum(1|pm - 1|load)
      -- rotor: Transfer function
      laplace(dw/sum2) := (1|s0) / (D|s0 + 2*H|s1)
      -- governor: Gain
      governor := sum(1/droop|dw)
    ENDCOMBINE
    -- hertz: Expression
    freq := 50*(1 + dw)
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.005 tmax=30
--@ run-model governor pm freq
--@ diagram main governor
--@ data droop 0.05 unit=pu help="Speed droop"
--@ data H 5 unit=s help="Inertia constant"
--@ data D 1 unit=pu help="Damping by the load"
--@ block b1 note note1 40,20 text="A steam turbine with reheat and a droop |
--+ governor feeds an island. The\n|
--+ load rises by 0.1 pu at 1 s. The frequency dips, and settles lower by\n|
--+ 0.1/(1/droop + D)."
--@ block b2 constant pref 40,140 value=0.7
--@ block b3 sum sum1 110,140
--@ block b4 lag valve 190,140 tau=0.2 y0=0.7 lo=0 hi=1
--@ block b5 lead-lag turbine 330,140 t1=2.1 t2=7 y0=0.7 :signal:y=pm
--@ block b6 step load 390,220 start=1 before=0.7 after=0.8
--@ block b7 sum sum2 480,140
--@ block b8 transfer-function rotor 550,140 den="D, 2*H" :signal:y=dw
--@ block b9 gain governor 260,270 k=1/droop :flipped=1
--@ block b10 expression hertz 670,220 formula="50*(1 + dw)" inputs=dw
--@ block b11 output freq 810,230
--@ block b12 probe pm 490,80
--@ wire b2.y b3.u1
--@ wire b3.y b4.u
--@ wire b4.y b5.u
--@ wire b5.y b7.u1
--@ wire b7.y b8.u
--@ wire b8.y b10.u1
--@ wire b10.y b11.u
--@ wire b6.y b7.u2
--@ wire b8.y b9.u
--@ wire b9.y b3.u2
--@ wire b5.y b12.u
--@ scope "{\"version\":1,\"plots\":[{\"traces\":[{\"name\":\"freq\",\"place\":|
--+ \"left\"}]},{\"traces\":[{\"name\":\"pm\",\"place\":\"left\"}]}]}"
--@ end cee8f50b
