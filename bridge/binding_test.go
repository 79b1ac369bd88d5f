package bridge_test

import (
	"strings"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/bridge"
	"github.com/lcd2mqtt/lcd2mqtt/drivers"
)

func TestZigbee2MQTT(t *testing.T) {
	inHouse(t, func(h *house) {
		const topic = "zigbee2mqtt/Hall sensor"
		h.add(bridge.Config{Bind: settings(t, `{
			"temp": {"topic": "zigbee2mqtt/Hall sensor", "path": "temperature", "decimals": 1, "unit": "°C", "expire": "2h"},
			"hum": {"topic": "zigbee2mqtt/Hall sensor", "path": "humidity"},
			"battery": {"topic": "zigbee2mqtt/Hall sensor", "path": "voltage", "min": 2400, "max": 3000},
			"bell": {"topic": "zigbee2mqtt/+/window", "path": "contact", "invert": true}}`)})
		h.sees("---- --")
		h.deliver(topic, `{"battery":100,"humidity":45.67,"linkquality":87,"temperature":21.46,"voltage":2800,"update":{"state":"idle"}}`, false)
		h.deliver("zigbee2mqtt/Hall/window", `{"contact":false}`, false)
		h.keeps("_21.5 46 celsius bell battery=2", time.Hour)
		h.deliver(topic, `{"linkquality":80,"humidity":null,"voltage":3300}`, false)
		h.deliver(topic, "", false)
		h.deliver("zigbee2mqtt/Hall/window", `{"contact":null}`, false)
		h.keeps("_21.5 -- celsius battery=3", time.Hour)
		h.sees("---- -- battery=3")
		if !h.subscribed[topic] || h.logged("refused") > 0 {
			t.Errorf("subscribed to %v; log %s", h.subscribed, &h.log)
		}
	})
}

func TestWhatABindingMakesOfAValue(t *testing.T) {
	for _, c := range [][4]string{
		{"temp", `"path": "DS18B20-1.Temperature"`, `{"Time":"2026-03-23T12:00:00","DS18B20-1":{"Id":"0316","Temperature":-3.5},"TempUnit":"C"}`, "_-3.5 __"},
		{"temp", `"path": "$.ENERGY.Power[1]"`, `{"ENERGY":{"Power":[5,1200]}}`, "1200 __"},
		{"temp", `"path": "pm2.5"`, `{"pm2.5": 12}`, "__12 __"},
		{"temp", `"pad": true`, "21.50", "21.50 __"},
		{"temp", `"align": "left"`, `"HELP"`, "HELP __"},
		{"temp", `"scale": 0.1`, "unavailable", "---- __"},
		{"temp", `"scale": 0.1`, "215", "_21.5 __"},
		{"temp", `"scale": 0.001`, "1500", "__1.5 __"},
		{"temp", `"scale": 1.8, "offset": 32`, "-20,0", "_-4.0 __"},
		{"temp", `"offset": 0.2`, "0.1", "__0.3 __"},
		{"temp", `"map": {"heat": "HEA", "1": "on"}, "scale": 5`, "1.0", "on__ __"},
		{"temp", `"map": {"True": "on", "unavailable": "oFF"}`, "unavailable", "oFF_ __"},
		{"temp", `"map": {"True": "on"}, "path": "a"`, `{"a": true}`, "on__ __"},
		{"temp", `"path": "{{ value_json.a[1] }}"`, `{"a": [1, 2]}`, "___2 __"},
		{"temp", `"path": "value_json['PM2.5']['a b']"`, `{"PM2.5": {"a b": 3}}`, "___3 __"},
		{"temp", `"path": "$[0].a"`, `[{"a": 4}]`, "___4 __"},
		{"temp", `"map": {"True": "on"}`, "12", "__12 __"},
		{"bell", `"invert": false`, "ON", "____ __ bell"},
		{"bell", `"invert": true`, "unknown", "____ __"},
		{"bell", `"map": {"open": true, "closed": false}`, "open", "____ __ bell"},
		{"bell", `"above": 20`, "20", "____ __"},
		{"bell", `"above": 20`, "20.01", "____ __ bell"},
		{"bell", `"below": 20, "invert": true`, "25", "____ __ bell"},
		{"bell", `"above": 10, "below": 20`, "25", "____ __"},
		{"bell", `"above": 20, "below": 10`, "5", "____ __ bell"},
		{"battery", `"min": -90, "max": -30`, "-95", "____ __ battery=0"},
		{"battery", `"min": 100, "max": 0`, "30", "____ __ battery=2"},
		{"battery", `"map": {"low": 10}`, "low", "____ __ battery=1"},
	} {
		inHouse(t, func(h *house) {
			h.add(bridge.Config{Bind: settings(t, `{"`+c[0]+`": {"topic": "s", `+c[1]+`}}`)})
			h.deliver("s", c[2], true)
			if got := h.glass("hall"); got != c[3] || h.logged("refused") > 0 {
				t.Errorf("%s with %s shows %q, want %q; %s", c[2], c[1], got, c[3], &h.log)
			}
		})
	}
}

func TestAValueThatCannotBeUsedLeavesNoOldOne(t *testing.T) {
	inHouse(t, func(h *house) {
		h.add(bridge.Config{Bind: settings(t, `{"temp": {"topic": "s", "scale": 2}}`)})
		for bad, want := range map[string]string{"error": "expected a number", "1,234": "ambiguous", `{"t": 1}`: "`path`", `{"t"`: "broken JSON"} {
			h.deliver("s", "1", false)
			h.sees("___2 __")
			h.deliver("s", bad, false)
			h.sees("---- __")
			if got := h.last("lcd/hall/error"); !strings.Contains(got, want) || !strings.Contains(got, `"topic":"s"`) {
				t.Errorf("%s gives %s", bad, got)
			}
		}
	})
}

func TestPagesOfTheSettingsHoldBindings(t *testing.T) {
	inHouse(t, func(h *house) {
		h.add(bridge.Config{Pages: settings(t, `{
			"in": {"hum": 1, "bind": {"temp": {"topic": "in", "expire": 7}}},
			"out": {"hum": 2, "text": {"topic": "out"}}}`)})
		h.sees("---- _1")
		h.deliver("in", "21", false)
		h.deliver("out", "-3", false)
		h.keeps("__21 _1", 5*second)
		h.keeps("__-3 _2", 5*second)
		h.sees("---- _1")
		h.restart(0)
		h.keeps("---- _1", 5*second)
		h.sees("__-3 _2")
		h.send("page/out", "8")
		h.deliver("out", "-4", false)
		h.sees("___8 __")
	})
}

func TestMistakesInTheSettingsHaveTheirPlace(t *testing.T) {
	device, err := drivers.New(drivers.Config{Chip: "aip16c22"})
	if err != nil {
		t.Fatal(err)
	}
	places := map[string]string{"": "s.yaml:4", "pth": "s.yaml:5", "to": "s.yaml:6"}
	one := func(name, value string) []bridge.Setting {
		return []bridge.Setting{{Name: name, JSON: []byte(value), Places: places}}
	}
	for want, config := range map[string]bridge.Config{
		`s.yaml:5: bind temp: unknown option "pth": did you mean "path"?`: {Bind: one("temp", `{"topic": "a", "pth": "b"}`)},
		`s.yaml:4: bind tmp: unknown key "tmp": did you mean "temp"?`:     {Bind: one("tmp", `"a"`)},
		`unknown option "above"`:               {Bind: one("temp", `{"topic": "a", "above": 1}`)},
		"needs a `topic`":                      {Bind: one("temp", `{"path": "b"}`)},
		`unit: "W" would make the number text`: {Bind: one("temp", `{"topic": "a", "unit": "W"}`)},
		"a path is not a template":             {Bind: one("temp", `{"topic": "a", "path": "{{ value_json.a | round }}"}`)},
		"wildcards":                            {Bind: one("temp", `"a/#/b"`)},
		"only a field, an icon or a bar":       {Bind: one("power", `"a"`)},
		"`min` and `max` must differ":          {Bind: one("battery", `{"topic": "a", "min": 100}`)},
		"put `expire` on its binding":          {Pages: one("a", `{"text": 1, "expire": 5}`)},
		"s.yaml:6: night: to: expected":        {Night: &one("", `{"from": "22:00", "to": "25:00", "power": false}`)[0]},
		"s.yaml:4: night: it needs two":        {Night: &one("", `{"from": "22:00", "power": false}`)[0]},
		"s.yaml:4: night: it changes nothi":    {Night: &one("", `{"from": "22:00", "to": "6am"}`)[0]},
	} {
		config.Panel, config.Output = testPanel(t), device
		if err := config.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
