package homeassistant

import (
	"cmp"
	"strings"
)

// spellings are words common on glasses that a capital first letter gets wrong.
var spellings = map[string]string{
	"wifi": "Wi-Fi", "am": "AM", "pm": "PM", "ac": "AC", "dc": "DC", "usb": "USB", "lcd": "LCD", "led": "LED",
	"co2": "CO2", "rh": "RH", "kwh": "kWh", "kw": "kW", "hz": "Hz", "ma": "mA", "mv": "mV", "kg": "kg",
}

// symbols are Material Design icons for words common on glasses.
var symbols = map[string]string{
	"alarm": "alarm", "battery": "battery", "bell": "bell", "bluetooth": "bluetooth", "celsius": "temperature-celsius",
	"clock": "clock-outline", "cool": "snowflake", "door": "door", "drop": "water", "fahrenheit": "temperature-fahrenheit",
	"fan": "fan", "flame": "fire", "heat": "fire", "home": "home", "humidity": "water-percent", "lock": "lock",
	"moon": "weather-night", "percent": "percent", "signal": "signal", "sun": "white-balance-sunny",
	"timer": "timer-outline", "warning": "alert", "wifi": "wifi", "window": "window-closed-variant",
}

func words(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == '-' })
}

// title makes "Living room" of living_room.
func title(name string) string {
	parts := words(name)
	for i, word := range parts {
		if spelling, ok := spellings[word]; ok {
			parts[i] = spelling
		} else if i == 0 {
			parts[i] = strings.ToUpper(word[:1]) + word[1:]
		}
	}
	return cmp.Or(strings.Join(parts, " "), name)
}

func symbol(name, otherwise string) string {
	for _, word := range words(name) {
		if s, ok := symbols[word]; ok {
			return "mdi:" + s
		}
	}
	return otherwise
}
