title: Adafruit 0.54 inch backpack, four 14-segment LED characters
source: adafruit/Adafruit_LED_Backpack
chip: ht16k33
commons: 8
wiring:
  0: [main.1a, main.2a, main.3a, main.4a]
  1: [main.1b, main.2b, main.3b, main.4b]
  2: [main.1c, main.2c, main.3c, main.4c]
  3: [main.1d, main.2d, main.3d, main.4d]
  4: [main.1e, main.2e, main.3e, main.4e]
  5: [main.1f, main.2f, main.3f, main.4f]
  6: [main.1g1, main.2g1, main.3g1, main.4g1]
  7: [main.1g2, main.2g2, main.3g2, main.4g2]
  8: [main.1h, main.2h, main.3h, main.4h]
  9: [main.1j, main.2j, main.3j, main.4j]
  10: [main.1k, main.2k, main.3k, main.4k]
  11: [main.1l, main.2l, main.3l, main.4l]
  12: [main.1m, main.2m, main.3m, main.4m]
  13: [main.1n, main.2n, main.3n, main.4n]
  14: [main.1dp, main.2dp, main.3dp, main.4dp]
