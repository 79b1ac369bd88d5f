title: TM1637 module, six LED digits wired 3 2 1 6 5 4, as by RobotDyn
source: jasonacox/TM1637TinyDisplay
chip: tm1637
commons: 6
wiring:
  0: [main.3a, main.2a, main.1a, main.6a, main.5a, main.4a]
  1: [main.3b, main.2b, main.1b, main.6b, main.5b, main.4b]
  2: [main.3c, main.2c, main.1c, main.6c, main.5c, main.4c]
  3: [main.3d, main.2d, main.1d, main.6d, main.5d, main.4d]
  4: [main.3e, main.2e, main.1e, main.6e, main.5e, main.4e]
  5: [main.3f, main.2f, main.1f, main.6f, main.5f, main.4f]
  6: [main.3g, main.2g, main.1g, main.6g, main.5g, main.4g]
  7: [main.3dp, main.2dp, main.1dp, main.6dp, main.5dp, main.4dp]
