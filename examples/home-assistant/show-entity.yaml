# A blueprint. Save it in Home Assistant's configuration folder as
# blueprints/automation/lcd2mqtt/show-entity.yaml.
blueprint:
  name: Show an entity on an lcd2mqtt display
  description: >-
    Keeps one field, icon or bar in step with an entity. A field shows dashes while the entity is
    unavailable, and when Home Assistant has been silent for a quarter of an hour.
  domain: automation
  homeassistant:
    min_version: 2025.10.0
  input:
    entity:
      name: Entity
      description: A sensor is rounded to its display precision.
      selector:
        entity:
    attribute:
      name: Attribute
      description: Leave this empty to show the entity's state.
      default: ""
      selector:
        text:
    display:
      name: Display
      description: Its name in topics, or a group's name.
      default: display
      selector:
        text:
    field:
      name: Field
      description: A field, icon or bar of the panel. "text" is the first field.
      default: text
      selector:
        text:
    unit:
      name: Unit
      description: A unit that the panel has no icon for, other than degrees and percent, makes the value text, which scrolls if it is long.
      default: symbols
      selector:
        select:
          options:
            - {value: symbols, label: Only degrees and percent}
            - {value: always, label: Always}
            - {value: never, label: Never}
    prefix:
      name: Topic prefix
      default: lcd2mqtt
      selector:
        text:

trigger_variables:
  prefix: !input prefix
  display: !input display
variables:
  entity: !input entity
  attribute: !input attribute
  field: !input field
  unit: !input unit

triggers:
  - trigger: state
    entity_id: !input entity
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
  # The display has come back, and may have missed a change.
  - trigger: mqtt
    topic: "{{ prefix }}/{{ display }}/availability"
    payload: online
  # Renews the expiry.
  - trigger: time_pattern
    minutes: /5

mode: queued
max_exceeded: silent
actions:
  - action: mqtt.publish
    data:
      topic: "{{ prefix }}/{{ display }}/set"
      # One template, since passing 21.50 through a variable would make it 21.5.
      payload: >-
        {% set suffix = '' if attribute else state_attr(entity, 'unit_of_measurement') or '' %}
        {% set value = state_attr(entity, attribute) if attribute else states(entity, rounded=true) %}
        {% if value is none or not has_value(entity) %}
          {% set value = none %}
        {% elif suffix and (unit == 'always' or unit == 'symbols' and suffix in ['°', '°C', '°F', '%']) %}
          {% set value = (value ~ ' ' ~ suffix)[:255] %}
        {% else %}
          {% set value = (value | string)[:255] %}
        {% endif %}
        {{ {field: value, 'expire': '15m'} | to_json }}
