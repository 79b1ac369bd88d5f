#!/bin/sh
# Fills the demo glass with one message: two fields, icons and a bar.
set -eu

mosquitto_pub -t lcd2mqtt/display/set \
	-m '{"main": "21.5 °C", "small": "48 %", "icons": ["sun", "wifi"], "battery": 75}'
