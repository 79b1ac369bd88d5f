#!/bin/sh
# A kitchen timer, which the bridge counts down by itself: timer.sh 3m
# It prints the bridge's answer, and fails if the time is refused.
set -eu

time=${1:?give a time, such as 90s or 3m}
answer=$(mosquitto_rr -V 311 -W 5 -t lcd2mqtt/display/set -e lcd2mqtt/display/result \
	-m "{\"text\": {\"countdown\": \"$time\"}, \"id\": \"timer\"}")
echo "$answer"
case $answer in
*'"error"'*) exit 1 ;;
esac
