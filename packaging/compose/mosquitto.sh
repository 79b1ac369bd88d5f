#!/bin/sh
# Starts the broker of docker-compose.yml: with a login if MQTT_PASSWORD is set,
# and without one only while its port is kept to this machine.
set -eu
umask 077

cat "$(dirname "$0")/mosquitto.conf" >running.conf
if [ -n "$MQTT_PASSWORD" ]; then
	: >passwords
	mosquitto_passwd -b passwords lcd2mqtt "$MQTT_PASSWORD"
	printf '\nallow_anonymous false\npassword_file %s/passwords\n' "$PWD" >>running.conf
elif [ "$MQTT_ADDRESS" = 127.0.0.1 ]; then
	printf '\nallow_anonymous true\n' >>running.conf
else
	echo "the broker on $MQTT_ADDRESS would be open to the network: set MQTT_PASSWORD in .env" >&2
	exit 1
fi
exec mosquitto -c running.conf
