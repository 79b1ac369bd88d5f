title: CBS106 boiler controller, 4 + 2 digits and a clock face
source: saper-2/ht16c22-cbs106-avrgcc
chip: aip16c22
commons: 4
bias: 1/3
wiring:
  0: [standby, program, key_stby_rect]
  1: [large_arrows, select, new]
  2: [wait, key_ok_rect, key_ok]
  3: [eco, delete, eco_circle]
  4: [w2_tue, clock, w1_mon]
  5: [clock_mh_9, clock_mh_8, clock_mh_10]
  6: [clock_hh_9, clock_hh_8, clock_hh_10]
  7: [clock_hh_12, clock_hh_1, clock_hh_11]
  8: [clock_mh_12, clock_mh_1, clock_mh_11]
  9: [~, ~, week]
  10: [big.2f, big.2e, w6_sat]
  11: [boiler, fire, w7_sun]
  12: [key_minus, key_minus_arrow, key_minus_rect]
  13: [key_plus, key_plus_arrow, reset]
  14: [small_arrows, small_clock, key_plus_rect]
  15: [big.2b, big.2c, large_deg_c]
  16: [big.2g, big.2d, big.2a]
  17: [big.1b, big.1c, small_deg_c]
  18: [big.1g, big.1d, big.1a]
  19: [big.1f, big.1e, kwh]
  20: [small.4b, small.4c, w5_fri]
  21: [small.4g, small.4d, small.4a]
  22: [small.4f, small.4e, w4_thu]
  23: [small.3b, small.3c, stop_arrow]
  24: [small.3g, small.3d, small.3a]
  25: [small.3f, small.3e, scale]
  26: [small.2b, small.2c, small.2colon]
  27: [small.2g, small.2d, small.2a]
  28: [small.2f, small.2e, start_arrow]
  29: [small.1b, small.1c, w3_wed]
  30: [small.1g, small.1d, small.1a]
  31: [small.1f, small.1e, temp]
  32: [clock_hh_3, clock_hh_2, clock_hh_4]
  33: [clock_mh_3, clock_mh_2, clock_mh_4]
  34: [clock_mh_6, clock_mh_7, clock_mh_5]
  35: [clock_hh_6, clock_hh_7, clock_hh_5]
fields:
  small: {units: {°C: small_deg_c, kWh: kwh}}
  big: {units: {°C: large_deg_c}}
picture:
  rows:
    - [week, ~, w1_mon, w2_tue, w3_wed, w4_thu, w5_fri, w6_sat, w7_sun]
    - - - clock
        - - ring: [clock_hh_12, clock_hh_1, clock_hh_2, clock_hh_3, clock_hh_4, clock_hh_5, clock_hh_6, clock_hh_7, clock_hh_8, clock_hh_9, clock_hh_10, clock_hh_11]
          - ring: [clock_mh_12, clock_mh_1, clock_mh_2, clock_mh_3, clock_mh_4, clock_mh_5, clock_mh_6, clock_mh_7, clock_mh_8, clock_mh_9, clock_mh_10, clock_mh_11]
      - ~
      - [boiler, fire, [eco_circle, eco]]
      - ~
      - big
      - [large_deg_c, ~, large_arrows]
    - [[start_arrow, stop_arrow], [small_clock, temp], ~, small, [small_deg_c, kwh], [small_arrows, scale]]
    - [program, ~, select, ~, new, ~, delete, ~, wait, ~, reset]
    - [[standby, key_stby_rect], ~, [[key_minus_arrow, key_minus], key_minus_rect], ~, [[key_plus, key_plus_arrow], key_plus_rect], ~, [key_ok, key_ok_rect]]
  sizes: {big: 120, small: 75}
  labels: {w1_mon: MON, w2_tue: TUE, w3_wed: WED, w4_thu: THU, w5_fri: FRI, w6_sat: SAT, w7_sun: SUN,
    eco_circle: circle, small_clock: clock, temp: thermometer, large_arrows: sync, small_arrows: sync, start_arrow: START, stop_arrow: STOP,
    key_minus: minus, key_plus: plus, key_minus_arrow: left, key_plus_arrow: right, key_ok: OK,
    key_stby_rect: line, key_minus_rect: line, key_plus_rect: line, key_ok_rect: line}
