#!/bin/sh
# Shows how full the root file system is. Run it from cron every five minutes:
# if it stops running, the number turns to dashes.
set -eu

used=$(df -P / | awk 'NR == 2 { print $5 }')
mosquitto_pub -t lcd2mqtt/display/set -m "{\"text\": \"$used\", \"expire\": \"11m\"}"
