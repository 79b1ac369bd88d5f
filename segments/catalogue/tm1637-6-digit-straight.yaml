title: TM1637 module, six LED digits wired from left to right
source: jasonacox/TM1637TinyDisplay, with the digits in the order of the grids
chip: tm1637
commons: 6
wiring:
  0: [main.1a, main.2a, main.3a, main.4a, main.5a, main.6a]
  1: [main.1b, main.2b, main.3b, main.4b, main.5b, main.6b]
  2: [main.1c, main.2c, main.3c, main.4c, main.5c, main.6c]
  3: [main.1d, main.2d, main.3d, main.4d, main.5d, main.6d]
  4: [main.1e, main.2e, main.3e, main.4e, main.5e, main.6e]
  5: [main.1f, main.2f, main.3f, main.4f, main.5f, main.6f]
  6: [main.1g, main.2g, main.3g, main.4g, main.5g, main.6g]
  7: [main.1dp, main.2dp, main.3dp, main.4dp, main.5dp, main.6dp]
