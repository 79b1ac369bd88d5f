title: Demo glass, 4 + 2 digits with icons and a battery gauge
source: made up for the simulator
chip: aip16c22
commons: 4
bias: 1/3
wiring:
  0: [main.1f, main.1g, main.1e, main.1d]
  1: [main.1a, main.1b, main.1c, main.1dp]
  2: [main.2f, main.2g, main.2e, main.2d]
  3: [main.2a, main.2b, main.2c, main.2dp]
  4: [main.3f, main.3g, main.3e, main.3d]
  5: [main.3a, main.3b, main.3c, main.3dp]
  6: [main.4f, main.4g, main.4e, main.4d]
  7: [main.4a, main.4b, main.4c, main.2colon]
  8: [small.1f, small.1g, small.1e, small.1d]
  9: [small.1a, small.1b, small.1c, drop]
  10: [small.2f, small.2g, small.2e, small.2d]
  11: [small.2a, small.2b, small.2c, percent]
  12: [celsius, fahrenheit, wifi, bell]
  13: [battery.0, battery.1, battery.2, battery.3]
  14: [battery.4, sun, window]
fields:
  main: {units: {°C: celsius, °F: fahrenheit}}
  small: {units: {"%": percent}}
picture:
  rows:
    - [wifi, bell, ~, battery]
    - [main, [celsius, fahrenheit, ~]]
    - [sun, window, ~, drop, small, [~, percent]]
  sizes: {small: 55}
