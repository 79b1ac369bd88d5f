title: CNKD0302 thermo-hygrometer, 3½ + 3 digits
source: MudassarAQazi/CNKD_LCD_Drivers_STM32_HAL; the bias from HasanJamal96/aip16c22_driver
chip: aip16c22
commons: 4
bias: 1/3
wiring:
  0: [bluetooth, radio, battery.1, battery.2]
  1: [battery.0, battery.5, battery.4, battery.3]
  2: [celsius+fahrenheit, fahrenheit, frost, fire]
  3: [celsius, temp.4b, temp.4g, temp.4c]
  4: [temp.4a, temp.4f, temp.4e, temp.4d]
  5: [temp.3dp, temp.3b, temp.3g, temp.3c]
  6: [temp.3a, temp.3f, temp.3e, temp.3d]
  7: [temp.1b+temp.1c, temp.2b, temp.2g, temp.2c]
  8: [temp.2a, temp.2f, temp.2e, temp.2d]
  9: [percent, hum.3b, hum.3g, hum.3c]
  10: [hum.3a, hum.3f, hum.3e, hum.3d]
  11: [hum.2dp, hum.2b, hum.2g, hum.2c]
  12: [hum.2a, hum.2f, hum.2e, hum.2d]
  13: [~, hum.1b, hum.1g, hum.1c]
  14: [hum.1a, hum.1f, hum.1e, hum.1d]
  15: [~, separator, drop, sun]
fields:
  temp: {units: {°C: celsius, °F: fahrenheit}}
  hum: {units: {"%": percent}}
always: [separator]
picture:
  rows:
    - [bluetooth, radio, ~, battery]
    - [[frost, fire], ~, temp, [celsius, fahrenheit, ~]]
    - [separator]
    - [[sun, drop], ~, hum, [~, percent]]
  sizes: {hum: 80}
