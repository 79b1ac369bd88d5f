# A dashboard card for the demo glass. Choose Add card, then Manual, and paste it.
# For another display, change "display" and the names of the fields and icons.
type: vertical-stack
cards:
  - type: picture-entity
    entity: image.display_picture
    show_name: false
    show_state: false
  - type: entities
    show_header_toggle: false
    entities:
      - {entity: text.display_main, name: Main}
      - {entity: text.display_small, name: Small}
      - {entity: number.display_battery, name: Battery}
      - {entity: switch.display_wifi, name: Wi-Fi}
      - {entity: switch.display_power, name: Power}
      - {entity: button.display_clear, name: Clear}
