title: CNKD1103 weather station, 13 fields
source: MudassarAQazi/CNKD_LCD_Drivers_STM32_HAL
chip: ht16c24
commons: 8
bias: 1/4
wiring:
  4: [sun, moon, stars, forecast_label, in_drop, in_dry, in_comfort, in_wet]
  5: [~, in_hum.1a, in_hum.1b, in_hum.1f, in_hum.1g, in_hum.1c, in_hum.1e, in_hum.1d]
  6: [in_percent, in_hum.2a, in_hum.2b, in_hum.2f, in_hum.2g, in_hum.2c, in_hum.2e, in_hum.2d]
  7: [d_label, date.1a, date.1b, date.1f, date.1g, date.1c, date.1e, date.1d]
  8: [grid_lines, date.2a, date.2b, date.2f, date.2g, date.2c, date.2e, date.2d]
  9: [date_dash, date.3a, date.3b, date.3f, date.3g, date.3c, date.3e, date.3d]
  10: [m_label, date.4a, date.4b, date.4f, date.4g, date.4c, date.4e, date.4d]
  11: [~, time.1a, time.1b, time.1f, time.1g, time.1c, time.1e, time.1d]
  12: [time.2colon, time.2a, time.2b, time.2f, time.2g, time.2c, time.2e, time.2d]
  13: [pm, time.3a, time.3b, time.3f, time.3g, time.3c, time.3e, time.3d]
  14: [am, time.4a, time.4b, time.4f, time.4g, time.4c, time.4e, time.4d]
  15: [grid_lines, aqi_out.1a, aqi_out.1b, aqi_out.1f, aqi_out.1g, aqi_out.1c, aqi_out.1e, aqi_out.1d]
  16: [grid_lines, aqi_out.2a, aqi_out.2b, aqi_out.2f, aqi_out.2g, aqi_out.2c, aqi_out.2e, aqi_out.2d]
  17: [snow_cloud, aqi_out.3a, aqi_out.3b, aqi_out.3f, aqi_out.3g, aqi_out.3c, aqi_out.3e, aqi_out.3d]
  18: [sunset_label, sunset.1a, sunset.1b, sunset.1f, sunset.1g, sunset.1c, sunset.1e, sunset.1d]
  19: [aqi_out_label, sunset.2a, sunset.2b, sunset.2f, sunset.2g, sunset.2c, sunset.2e, sunset.2d]
  20: [sunset.2colon, sunset.3a, sunset.3b, sunset.3f, sunset.3g, sunset.3c, sunset.3e, sunset.3d]
  21: [sunrise_label, sunset.4a, sunset.4b, sunset.4f, sunset.4g, sunset.4c, sunset.4e, sunset.4d]
  22: [snow, sunrise.1a, sunrise.1b, sunrise.1f, sunrise.1g, sunrise.1c, sunrise.1e, sunrise.1d]
  23: [partly_sunny, sunrise.2a, sunrise.2b, sunrise.2f, sunrise.2g, sunrise.2c, sunrise.2e, sunrise.2d]
  24: [sunrise.2colon, sunrise.3a, sunrise.3b, sunrise.3f, sunrise.3g, sunrise.3c, sunrise.3e, sunrise.3d]
  25: [rain, sunrise.4a, sunrise.4b, sunrise.4f, sunrise.4g, sunrise.4c, sunrise.4e, sunrise.4d]
  26: [~, thunder, out_drop, out_dry, out_comfort, out_wet, grid_lines, grid_lines]
  27: [rain_cloud, out_hum.1a, out_hum.1b, out_hum.1f, out_hum.1g, out_hum.1c, out_hum.1e, out_hum.1d]
  28: [out_percent, out_hum.2a, out_hum.2b, out_hum.2f, out_hum.2g, out_hum.2c, out_hum.2e, out_hum.2d]
  29: [weekday.1m, weekday.1l, weekday.1e, weekday.1g1, weekday.1h, weekday.1f, weekday.1a]
  30: [weekday.1d, weekday.1n, weekday.1c, weekday.1g2, weekday.1b, weekday.1k, weekday.1j]
  31: [weekday.2m, weekday.2l, weekday.2e, weekday.2g1, weekday.2h, weekday.2f, weekday.2a]
  32: [weekday.2d, weekday.2n, weekday.2c, weekday.2g2, weekday.2b, weekday.2k, weekday.2j]
  33: [weekday.3m, weekday.3l, weekday.3e, weekday.3g1, weekday.3h, weekday.3f, weekday.3a, day_label]
  34: [weekday.3d, weekday.3n, weekday.3c, weekday.3g2, weekday.3b, weekday.3k, weekday.3j]
  35: [out_house, channel.1d, channel.1e, channel.1c, channel.1g, channel.1f, channel.1b, channel.1a]
  36: [out_label, signal.5, signal.4, signal.3, signal.2, signal.1]
  37: [grid_lines, out_battery.1, out_battery.2, out_battery.3, out_battery.4, out_battery.5, out_battery.6, out_battery.0]
  38: [out_temp.4a, out_temp.4b, out_temp.4f, out_temp.4g, out_temp.4c, out_temp.4e, out_temp.4d, out_temp.3dp]
  39: [out_fahrenheit, out_celsius]
  40: [out_temp.3a, out_temp.3b, out_temp.3f, out_temp.3g, out_temp.3c, out_temp.3e, out_temp.3d, grid_lines]
  41: [out_temp.2a, out_temp.2b, out_temp.2f, out_temp.2g, out_temp.2c, out_temp.2e, out_temp.2d]
  42: [grid_lines, out_thermometer, out_temp.1b+out_temp.1c, out_temp.minus]
  43: [co.3a, co.3b, co.3f, co.3g, co.3c, co.3e, co.3d, grid_lines]
  44: [co.2a, co.2b, co.2f, co.2g, co.2c, co.2e, co.2d, aqi_good]
  45: [co.1a, co.1b, co.1f, co.1g, co.1c, co.1e, co.1d, aqi_label]
  46: [aqi.3a, aqi.3b, aqi.3f, aqi.3g, aqi.3c, aqi.3e, aqi.3d]
  47: [aqi.2a, aqi.2b, aqi.2f, aqi.2g, aqi.2c, aqi.2e, aqi.2d, co_label]
  48: [aqi.1a, aqi.1b, aqi.1f, aqi.1g, aqi.1c, aqi.1e, aqi.1d, pm25_label]
  49: [~, aq_label, aq_house, aqi_moderate, aqi_usg, aqi_hazardous, aqi_very_poor, aqi_poor]
  50: [in_battery.1, in_battery.2, in_battery.3, in_battery.4, in_battery.5, in_battery.6, in_battery.0]
  51: [in_temp.4a, in_temp.4b, in_temp.4f, in_temp.4g, in_temp.4c, in_temp.4e, in_temp.4d, grid_lines]
  52: [in_fahrenheit, in_celsius]
  53: [in_temp.3a, in_temp.3b, in_temp.3f, in_temp.3g, in_temp.3c, in_temp.3e, in_temp.3d, in_temp.3dp]
  54: [in_temp.2a, in_temp.2b, in_temp.2f, in_temp.2g, in_temp.2c, in_temp.2e, in_temp.2d, grid_lines]
  55: [in_house, grid_lines, in_thermometer, in_temp.1b+in_temp.1c, in_temp.minus]
fields:
  in_temp: {units: {°C: in_celsius, °F: in_fahrenheit}}
  out_temp: {units: {°C: out_celsius, °F: out_fahrenheit}}
  aqi: {}
  co: {}
  in_hum: {units: {"%": in_percent}}
  out_hum: {units: {"%": out_percent}}
  aqi_out: {}
  sunrise: {}
  sunset: {}
  date: {}
  time: {}
  weekday: {}
  channel: {}
always: [grid_lines, forecast_label, out_label, aq_label, aqi_label, co_label, aqi_out_label, sunrise_label, sunset_label, day_label]
picture:
  rows:
    - [[am, pm], time, ~, [[~, d_label, ~, date_dash, ~, m_label, ~], date], ~, [day_label, weekday]]
    - [forecast_label, ~, sun, moon, stars, partly_sunny, rain_cloud, rain, thunder, snow_cloud, snow]
    - [[sunrise_label, sunrise], ~, [sunset_label, sunset], ~, [aqi_out_label, aqi_out]]
    - [grid_lines]
    - - - [in_house, in_thermometer, ~, in_battery]
        - [in_temp, [in_celsius, in_fahrenheit]]
        - [in_drop, in_hum, in_percent, ~, [in_dry, in_comfort, in_wet]]
      - ~
      - - [out_house, out_thermometer, out_label, channel, ~, signal, out_battery]
        - [out_temp, [out_celsius, out_fahrenheit]]
        - [out_drop, out_hum, out_percent, ~, [out_dry, out_comfort, out_wet]]
    - [aq_house, aq_label, ~, [aqi_label, pm25_label], aqi, ~, co_label, co]
    - [aqi_good, ~, aqi_moderate, ~, aqi_usg, ~, aqi_poor, ~, aqi_very_poor, ~, aqi_hazardous]
  sizes: {date: 60, weekday: 60, sunrise: 55, sunset: 55, aqi_out: 55, in_hum: 65, out_hum: 65, channel: 28, aqi: 60, co: 60,
    sun: 150, moon: 150, stars: 150, partly_sunny: 150, rain_cloud: 150, rain: 150, thunder: 150, snow_cloud: 150, snow: 150}
  labels: {grid_lines: line, date_dash: "-", aqi_out_label: AQI, aq_label: AIR QUALITY, pm25_label: PM2.5, aq_house: house,
    in_house: house, in_thermometer: thermometer, in_drop: drop, in_dry: DRY, in_comfort: COMFORT, in_wet: WET,
    out_house: house, out_thermometer: thermometer, out_drop: drop, out_dry: DRY, out_comfort: COMFORT, out_wet: WET,
    aqi_good: GOOD, aqi_moderate: MODERATE, aqi_usg: USG, aqi_poor: POOR, aqi_very_poor: VERY POOR, aqi_hazardous: HAZARDOUS}
