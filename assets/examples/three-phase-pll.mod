MODEL srfpll
  -- A phase-locked loop turns its frame until the q voltage is zero. At
  -- 0.1 s the grid steps from 50 to 52 Hz, and the loop follows with no
  -- lasting error in angle.
  DATA
    wn {dflt: 120}    -- Natural frequency of the loop [rad/s]
    zeta {dflt: 0.7}  -- Damping of the loop
  OUTPUT freq
  VAR
    freq, vabc[1..3], vd, vq, dw, w, theta, fgrid, park_zero, park_alpha
    park_beta, filter_di, filter_i
  HISTORY
    vq {dflt: 0}, filter_di {dflt: 0}, filter_i {dflt: 0}, dw {dflt: 0}
    w {dflt: 0}, theta {dflt: 0}, integral(filter_di) {dflt: 0}
    integral(w) {dflt: 0}

  MODEL source
    -- Three phases of 1 pu, at the frequency f in Hz.
    INPUT f
    OUTPUT v[1..3]
    VAR v[1..3], angle, shift[1..3], angle_in
    HISTORY integral(angle_in) {dflt: 0}
    EXEC
      -- angle: Integrator
      angle_in := 2*pi*f
      angle := integral(angle_in)
      -- shift: Offset
      shift[1] := angle
      shift[2] := angle - 2*pi/3
      shift[3] := angle + 2*pi/3
      -- wave: Trigonometric function
      FOR i := 1 TO 3 DO
        v[i] := cos(shift[i])
      ENDFOR
    ENDEXEC
  ENDMODEL

  EXEC
    -- step1: Step
    fgrid := 50*(t < 0.1) + 52*(t >= 0.1)
    -- grid: Submodel
    USE source AS grid
      INPUT  f := fgrid
      OUTPUT vabc[1..3] := v[1..3]
    ENDUSE
    -- park: Park transform
    park_alpha := 2/3*vabc[1] - 1/3*vabc[2] - 1/3*vabc[3]
    park_beta := sqrt(1/3)*vabc[2] - sqrt(1/3)*vabc[3]
    park_zero := 1/3*vabc[1] + 1/3*vabc[2] + 1/3*vabc[3]
    COMBINE ITERATE AS loop1
      -- park: Park transform
      vq := park_beta*cos(theta) - park_alpha*sin(theta)
      -- filter: PI controller
      filter_di := wn**2*vq
      filter_i := integral(filter_di)
      dw := 2*zeta*wn*vq + filter_i
      -- nominal: Offset
      w := dw + 2*pi*50
      -- angle: Integrator
      theta := integral(w)
    ENDCOMBINE
    -- park: Park transform
    vd := park_alpha*cos(theta) + park_beta*sin(theta)
    -- hertz: Gain
    freq := 1/(2*pi)*w
  ENDEXEC
ENDMODEL
--@ models-studio format=1
--@ run dt=0.00005 tmax=0.25
--@ run-model srfpll fgrid freq
--@ diagram main srfpll
--@ data wn 120 unit=rad/s help="Natural frequency of the loop"
--@ data zeta 0.7 help="Damping of the loop"
--@ block b1 note note1 40,20 text="A phase-locked loop turns its frame until |
--+ the q voltage is zero. At\n|
--+ 0.1 s the grid steps from 50 to 52 Hz, and the loop follows with no\n|
--+ lasting error in angle."
--@ block b2 step step1 40,170 start=0.1 before=50 after=52
--@ block b3 submodel grid 130,170 :diagram=d1 :signal:b5=vabc
--@ block b4 park park 290,170 :signal:d=vd :signal:q=vq
--@ block b5 pi filter 430,180 kp=2*zeta*wn ki=wn**2 :signal:y=dw
--@ block b6 offset nominal 520,180 b=2*pi*50 :signal:y=w
--@ block b7 gain hertz 670,170 k=1/(2*pi)
--@ block b8 integrator angle 430,270 :flipped=1 :signal:y=theta
--@ block b9 output freq 790,190
--@ block b10 probe fgrid 140,100
--@ wire b2.y b3.b1
--@ wire b3.b5 b4.abc
--@ wire b4.q b5.u
--@ wire b5.y b6.u
--@ wire b6.y b7.u
--@ wire b7.y b9.u
--@ wire b6.y b8.u
--@ wire b8.y b4.theta
--@ wire b2.y b10.u
--@ diagram d1 source description="Three phases of 1 pu, at the frequency f in |
--+ Hz."
--@ block b1 input f 20,90
--@ block b2 integrator angle 140,80 k=2*pi
--@ block b3 offset shift 270,80 b="[0, -2*pi/3, 2*pi/3]"
--@ block b4 trigonometric wave 500,80 name=cos
--@ block b5 output v 610,90
--@ wire b1.y b2.u
--@ wire b2.y b3.u
--@ wire b3.y b4.u
--@ wire b4.y b5.u
--@ scope "{\"version\":1,\"plots\":[{\"traces\":[{\"name\":\"fgrid\",\"place\"|
--+ :\"left\"},{\"name\":\"freq\",\"place\":\"left\"}]}]}"
--@ end 9e1d2473
