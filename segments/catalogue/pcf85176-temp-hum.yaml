title: Temperature and humidity module from AliExpress, 4 + 3 digits
source: petrkr/SegLCDLib
chip: pcf85176
commons: 4
bias: 1/3
wiring:
  0: [temp.1d, temp.1e, temp.1g, temp.1f]
  1: [temp.1dp, temp.1c, temp.1b, temp.1a]
  2: [temp.2d, temp.2e, temp.2g, temp.2f]
  3: [temp.2dp, temp.2c, temp.2b, temp.2a]
  4: [temp.3d, temp.3e, temp.3g, temp.3f]
  5: [temp.3dp, temp.3c, temp.3b, temp.3a]
  6: [temp.4d, temp.4e, temp.4g, temp.4f]
  7: [celsius, temp.4c, temp.4b, temp.4a]
  8: [hum.1d, hum.1e, hum.1g, hum.1f]
  9: [temp.minus, hum.1c, hum.1b, hum.1a]
  10: [hum.2d, hum.2e, hum.2g, hum.2f]
  11: [hum.2dp, hum.2c, hum.2b, hum.2a]
  12: [hum.3d, hum.3e, hum.3g, hum.3f]
  13: [percent, hum.3c, hum.3b, hum.3a]
  14: [signal.4, signal.3, signal.2, signal.1]
  15: [battery.1, battery.2, battery.3, battery.4]
fields:
  temp: {units: {°C: celsius}}
  hum: {units: {"%": percent}}
picture:
  rows:
    - [signal, ~, battery]
    - [temp, [celsius, ~]]
    - [~, hum, [~, percent]]
  sizes: {hum: 75}
