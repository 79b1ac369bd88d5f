title: Pressure gauge module from AliExpress, 6 + 4 digits
source: petrkr/SegLCDLib
chip: pcf85176
commons: 4
bias: 1/3
wiring:
  0: [signal.1, signal.2, signal.3, signal.4]
  1: [battery.1, battery.4, battery.3, battery.2]
  2: [wheel7, wheel6, wheel5, wheel4]
  3: [wheel3, wheel2, wheel1, wheel0]
  4: [wheel11, wheel10, wheel9, wheel8]
  6: [top.1a, top.1b, top.1c, top.1dp]
  7: [top.1f, top.1g, top.1e, top.1d]
  8: [top.2a, top.2b, top.2c, top.2dp]
  9: [top.2f, top.2g, top.2e, top.2d]
  10: [top.3a, top.3b, top.3c, top.3dp]
  11: [top.3f, top.3g, top.3e, top.3d]
  12: [top.4a, top.4b, top.4c, top.2colon]
  13: [top.4f, top.4g, top.4e, top.4d]
  14: [kgf_cm2, atm, mmhg, mh2o]
  15: [psi, bar, kpa, mpa]
  16: [progress.1, progress.2, progress.3, progress.4]
  17: [progress.5, progress.6, progress.7, progress.8]
  18: [progress.9, progress.10, progress.11, progress.12]
  19: [progress.13, progress.14, progress.15, progress.16]
  20: [main.6a, main.6b, main.6c, main.4colon]
  21: [main.6f, main.6g, main.6e, main.6d]
  22: [main.5a, main.5b, main.5c, main.5dp]
  23: [main.5f, main.5g, main.5e, main.5d]
  24: [main.4a, main.4b, main.4c, main.4dp]
  25: [main.4f, main.4g, main.4e, main.4d]
  26: [main.3a, main.3b, main.3c, main.3dp]
  27: [main.3f, main.3g, main.3e, main.3d]
  28: [main.2a, main.2b, main.2c, main.2dp]
  29: [main.2f, main.2g, main.2e, main.2d]
  30: [main.1a, main.1b, main.1c, main.1dp]
  31: [main.1f, main.1g, main.1e, main.1d]
fields:
  main:
    units: {psi: psi, bar: bar, kPa: kpa, MPa: mpa, kgf/cm²: kgf_cm2, kgf/cm2: kgf_cm2, atm: atm, mmHg: mmhg, mH2O: mh2o, mH₂O: mh2o}
  top: {}
picture:
  rows:
    - - [signal, battery]
      - ring: [wheel0, wheel1, wheel2, wheel3, wheel4, wheel5, wheel6, wheel7, wheel8, wheel9, wheel10, wheel11]
      - ~
      - top
    - [main]
    - [progress]
    - [psi, ~, bar, ~, kpa, ~, mpa]
    - [kgf_cm2, ~, atm, ~, mmhg, ~, mh2o]
  sizes: {top: 65, progress: 150}
  labels: {kgf_cm2: kgf/cm², mh2o: mH2O}
