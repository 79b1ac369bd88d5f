title: HT1621 module, six digits with a battery gauge
source: valerionew/ht1621-7-seg and petrkr/SegLCDLib
chip: ht1621
commons: 4
bias: 1/3
wiring:
  0: [main.5dp, main.6c, main.6b, main.6a]
  1: [main.6d, main.6e, main.6g, main.6f]
  2: [main.4dp, main.5c, main.5b, main.5a]
  3: [main.5d, main.5e, main.5g, main.5f]
  4: [main.3dp, main.4c, main.4b, main.4a]
  5: [main.4d, main.4e, main.4g, main.4f]
  6: [battery.1, main.3c, main.3b, main.3a]
  7: [main.3d, main.3e, main.3g, main.3f]
  8: [battery.2, main.2c, main.2b, main.2a]
  9: [main.2d, main.2e, main.2g, main.2f]
  10: [battery.3, main.1c, main.1b, main.1a]
  11: [main.1d, main.1e, main.1g, main.1f]
picture:
  rows:
    - [~, battery]
    - [main]
