# A thermometer that follows two Zigbee2MQTT devices, with no automation.
#   lcd2mqtt --config examples/thermometer.yaml
# For the real thing, uncomment the broker and the bus.

#broker: homeassistant.local
displays:
  hall:
    panel: thermometer-glass.yaml
    #bus: /dev/i2c-1
    bind:
      # After two silent hours the glass shows dashes, not the old reading.
      temp: {topic: zigbee2mqtt/Hall sensor, path: temperature, decimals: 1, unit: °C, expire: 2h}
      battery: {topic: zigbee2mqtt/Hall sensor, path: battery, expire: 2d}
      # Zigbee2MQTT's `contact` is true while the window is closed.
      window: {topic: zigbee2mqtt/Hall window, path: contact, invert: true}
