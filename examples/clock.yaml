# A TM1637 clock that takes turns with a Tasmota thermometer, and dims at night.
#   lcd2mqtt --config examples/clock.yaml
# For the real thing, uncomment the broker, the bus and the pins.

#broker: homeassistant.local
displays:
  kitchen:
    panel: tm1637-clock
    #bus: gpio
    #pins: {clk: GPIO23, dio: GPIO24}
    night: {from: "22:30", to: "06:00", brightness: 10}
    pages:
      clock:
        text: {clock: "%H:%M"}
        duration: 7s
      garden:
        duration: 3s
        bind:
          # Tasmota reports every five minutes.
          text: {topic: tele/garden/SENSOR, path: DS18B20.Temperature, decimals: 0, unit: °C, expire: 15m}
