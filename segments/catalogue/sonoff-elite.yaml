title: Sonoff POW Elite and TH Elite (POWR3xxD, THR3xxD), two rows of four digits
source: esphome/esphome
chip: ht1621
commons: 4
bias: 1/3
wiring:
  16: [top.1a, top.1f, top.1e, top.1d]
  17: [top.1b, top.1g, top.1c]
  18: [top.2a, top.2f, top.2e, top.2d]
  19: [top.2b, top.2g, top.2c, fahrenheit]
  20: [top.3a, top.3f, top.3e, top.3d]
  21: [top.3b, top.3g, top.3c, top.3dp]
  22: [top.4a, top.4f, top.4e, top.4d]
  23: [top.4b, top.4g, top.4c, celsius]
  24: [bottom.4c, bottom.4g, bottom.4b, kwh]
  25: [bottom.4d, bottom.4e, bottom.4f, bottom.4a]
  26: [bottom.3c, bottom.3g, bottom.3b, bottom.3dp]
  27: [bottom.3d, bottom.3e, bottom.3f, bottom.3a]
  28: [bottom.2c, bottom.2g, bottom.2b, humidity]
  29: [bottom.2d, bottom.2e, bottom.2f, bottom.2a]
  30: [bottom.1c, bottom.1g, bottom.1b, voltage]
  31: [bottom.1d, bottom.1e, bottom.1f, bottom.1a]
fields:
  top: {units: {°C: celsius, °F: fahrenheit, V: voltage}}
  bottom: {units: {"%": humidity, "%RH": humidity, kWh: kwh}}
picture:
  rows:
    - [top, [celsius, fahrenheit, voltage], ~]
    - [bottom, [humidity, kwh], ~]
  labels: {humidity: "%RH"}
