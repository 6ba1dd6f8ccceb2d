MODEL pwmloop
  -- A PI controller and a 5 kHz modulator make a half bridge drive a 50 Hz
  -- current through a coil. The modulator switches, so the loop has a
  -- one-step delay, marked on its wire.
  DATA
    vdc {dflt: 100}  -- Half the DC voltage [V]
    R {dflt: 1}      -- Resistance of the coil [ohm]
    L {dflt: 0.01}   -- Inductance of the coil [H]
    fc {dflt: 800}   -- Bandwidth of the loop [Hz]
  OUTPUT current
  VAR
    current, e, m, v, iref, modulator_upper, modulator_lower, current_prev
    controller_di, controller_i, modulator_carrier
  HISTORY current {dflt: 0}, integral(controller_di) {dflt: 0}
  EXEC
    -- sine1: Sine
    iref := 10*sin(2*pi*50*t)
    -- current, delayed by one step
    current_prev := prevval(current)
    -- sum1: Sum
    e := iref - current_prev
    -- controller: PI controller
    controller_di := 2*pi*fc*R/vdc*e
    controller_i := integral(controller_di) {dmin: -1, dmax: 1}
    m := 2*pi*fc*L/vdc*e + controller_i {min: -1, max: 1}
    -- modulator: PWM
    modulator_carrier := 1 - 4*abs(fract(5000*t) - 0.5)
    modulator_upper := m > modulator_carrier OR m >= 1
    modulator_lower := 1 - modulator_upper
    -- bridge: Weighted sum
    v := vdc*modulator_upper - vdc*modulator_lower
    -- coil: Transfer function
    laplace(current/v) := (1|s0) / (R|s0 + L|s1)
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.000001 tmax=0.04
--@ run-model pwmloop iref current
--@ diagram main pwmloop
--@ data vdc 100 unit=V help="Half the DC voltage"
--@ data R 1 unit=ohm help="Resistance of the coil"
--@ data L 0.01 unit=H help="Inductance of the coil"
--@ data fc 800 unit=Hz help="Bandwidth of the loop"
--@ block b1 note note1 40,20 text="A PI controller and a 5 kHz modulator make |
--+ a half bridge drive a 50 Hz\n|
--+ current through a coil. The modulator switches, so the loop has a\n|
--+ one-step delay, marked on its wire."
--@ block b2 sine sine1 40,170 a=10
--@ block b3 sum sum1 140,170 :signal:y=e
--@ block b4 pi controller 240,170 kp=2*pi*fc*L/vdc ki=2*pi*fc*R/vdc lo=-1 |
--+ hi=1 :signal:y=m
--@ block b5 pwm modulator 360,170 f=5000
--@ block b6 weighted-sum bridge 500,170 weights="vdc, -vdc" :signal:y=v
--@ block b7 transfer-function coil 640,170 den="R, L"
--@ block b8 output current 760,180
--@ block b9 probe iref 140,100
--@ wire b2.y b3.u1
--@ wire b3.y b4.u
--@ wire b4.y b5.u
--@ wire b5.upper b6.u1
--@ wire b5.lower b6.u2
--@ wire b6.y b7.u
--@ wire b7.y b8.u
--@ wire b7.y b3.u2
--@ wire b2.y b9.u
--@ scope "{\"version\":1,\"plots\":[{\"traces\":[{\"name\":\"current\",\"place|
--+ \":\"left\"},{\"name\":\"iref\",\"place\":\"left\"}]}]}"
--@ end dde9b1dc
