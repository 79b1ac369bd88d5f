#!/bin/bash
# Installs Mosquitto and its command-line clients for the acceptance tests.
set -euo pipefail

PATH=$PATH:/usr/sbin
command -v mosquitto >/dev/null && command -v mosquitto_pub >/dev/null && exit 0

sudo=()
((EUID == 0)) || sudo=(sudo)
"${sudo[@]}" apt-get update -qq
"${sudo[@]}" apt-get install -y -qq mosquitto mosquitto-clients
