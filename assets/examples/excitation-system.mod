MODEL avr
  -- A rotating exciter with rate feedback holds the voltage of an unloaded
  -- generator. All values are per unit. The reference rises by 5 % at 0.5 s,
  -- and the regulator meets its ceiling. Set kf to 0 to see why the
  -- stabiliser is there.
  DATA
    ka {dflt: 200}   -- Regulator gain
    kf {dflt: 0.03}  -- Stabiliser gain [s]
    vrmax {dflt: 4}  -- Regulator ceiling [pu]
  OUTPUT vt
  VAR vt, verr, vr, efd, vf, vc, vref, sum1
  HISTORY
    vr {dflt: 1}, efd {dflt: 1}, vt {dflt: 1}, vf {dflt: 0}, vc {dflt: 1}
    verr {dflt: recip(ka)}
  EXEC
    -- vref: Step
    vref := (1 + 1/ka)*(t < 0.5) + (1.05 + 1.05/ka)*(t >= 0.5)
    COMBINE AS loop1
      -- sum1: Sum
      sum1 := sum(1|vref - 1|vc)
      -- sum2: Sum
      verr := sum(1|sum1 - 1|vf)
      -- regulator: First-order lag
      laplace(vr/verr) {dmin: -vrmax, dmax: vrmax} := (ka|s0) / (1|s0 + 0.02|s1)
      -- exciter: First-order lag
      laplace(efd/vr) := (1|s0) / (1|s0 + 0.5|s1)
      -- generator: First-order lag
      laplace(vt/efd) := (1|s0) / (1|s0 + 5|s1)
      -- stabiliser: Washout
      laplace(vf/efd) := (kf|s1) / (1|s0 + 1|s1)
      -- transducer: First-order lag
      laplace(vc/vt) := (1|s0) / (1|s0 + 0.02|s1)
    ENDCOMBINE
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.001 tmax=6
--@ run-model avr efd vt
--@ diagram main avr
--@ data ka 200 help="Regulator gain"
--@ data kf 0.03 unit=s help="Stabiliser gain"
--@ data vrmax 4 unit=pu help="Regulator ceiling"
--@ block b1 note note1 40,20 text="A rotating exciter with rate feedback |
--+ holds the voltage of an unloaded\n|
--+ generator. All values are per unit. The reference rises by 5 % at 0.5 s,\n|
--+ and the regulator meets its ceiling. Set kf to 0 to see why the\n|
--+ stabiliser is there."
--@ block b2 step vref 40,140 start=0.5 before="1 + 1/ka" after="1.05 + 1.05/ka"
--@ block b3 sum sum1 130,140
--@ block b4 sum sum2 210,140 :signal:y=verr
--@ block b5 lag regulator 310,140 k=ka tau=0.02 y0=1 lo=-vrmax hi=vrmax |
--+ :signal:y=vr
--@ block b6 lag exciter 470,140 tau=0.5 y0=1 :signal:y=efd
--@ block b7 lag generator 650,140 tau=5 y0=1
--@ block b8 washout stabiliser 380,210 k=kf u0=1 :flipped=1 :signal:y=vf
--@ block b9 lag transducer 370,280 tau=0.02 y0=1 :flipped=1 :signal:y=vc
--@ block b10 output vt 780,150
--@ block b11 probe efd 660,60
--@ wire b2.y b3.u1
--@ wire b3.y b4.u1
--@ wire b4.y b5.u
--@ wire b5.y b6.u
--@ wire b6.y b7.u
--@ wire b7.y b10.u
--@ wire b6.y b8.u
--@ wire b8.y b4.u2
--@ wire b7.y b9.u
--@ wire b9.y b3.u2
--@ wire b6.y b11.u
--@ scope "{\"version\":1,\"plots\":[{\"traces\":[{\"name\":\"vt\",\"place\":\"|
--+ left\"}]},{\"traces\":[{\"name\":\"efd\",\"place\":\"left\"}]}]}"
--@ end fe5de246
