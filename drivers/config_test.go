package drivers

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFind(t *testing.T) {
	for typed, want := range map[string]string{"TM1722": "aip1722", "AiP16C23": "cxm16c23", "vk2c23b": "vk2c23b", "tm1621": "ht1621"} {
		if c, err := Find(typed); err != nil || c.Name != want {
			t.Errorf("Find(%q) = %s, %v; want %s", typed, c.Name, err, want)
		}
	}
	if _, err := Find("tm1673"); err == nil || !strings.Contains(err.Error(), `did you mean "tm1637"`) {
		t.Errorf("got %v", err)
	}
}

func TestEveryNameIsOneChip(t *testing.T) {
	for _, c := range Chips() {
		for _, name := range append(c.Aliases, c.Name) {
			if found, err := Find(name); err != nil || found.Name != c.Name {
				t.Errorf("%s is %s and %s (%v)", name, c.Name, found.Name, err)
			}
		}
		for _, option := range c.Options {
			if _, err := New(with(c.Name, 0, option.Name, option.Default)); err != nil || !slices.Contains(OptionNames(), option.Name) {
				t.Errorf("%s's %s is not listed, or refuses its default: %v", c.Name, option.Name, err)
			}
		}
	}
}

func TestRefusedSettings(t *testing.T) {
	pins := func(chip string, pins ...string) Config {
		return Config{Chip: chip, Bus: "gpio", Pins: with("", 0, pins...).Options}
	}
	for _, test := range []struct {
		config    Config
		key, want string
	}{
		{Config{}, "chip", "choose from aip16c22"},
		{Config{Chip: "tm16c23", Address: 0x7C}, "address", "0x7c is an 8-bit address: write the 7-bit one, 0x3e"},
		{Config{Chip: "ht16k33", Address: 0xE2}, "address", "0x71"},
		{Config{Chip: "ht16k33", Address: 70}, "address", "0x70 to 0x77, not at 0x46"},
		{Config{Chip: "tm1637", Address: 0x38}, "address", "not an I2C chip"},
		{Config{Chip: "aip16c22", Commons: 8}, "commons", "8 commons, but aip16c22 in lqfp52 has 1/4 duty"},
		{Config{Chip: "tm16c23", Commons: 16}, "commons", "1/4 duty, 1/8 duty"},
		{Config{Chip: "tm16c23", Commons: -1}, "commons", "-1 commons"},
		{Config{Chip: "vk2c23b", Commons: 4}, "commons", "only 1/8 duty"},
		{Config{Chip: "ht16c24", Bias: "1/2"}, "bias", "has 1/3, 1/4, 1/5"},
		{Config{Chip: "tm1637", Bus: "/dev/i2c-1"}, "bus", "gpio with pins"},
		{Config{Chip: "ht16k33", Bus: "/dev/spidev0.0"}, "bus", "/dev/i2c-1"},
		{Config{Chip: "ht16k33", Bus: "/dev/gpiochip0"}, "bus", "gpio with pins sda and scl"},
		{Config{Chip: "ht16k33", Bus: "i2c"}, "bus", "/dev/i2c-1"},
		{Config{Chip: "max7219", Bus: "gpio"}, "bus", "/dev/spidev0.0"},
		{Config{Chip: "ht16k33", Bus: "1", Pins: i2cPins}, "pins", "for bus gpio"},
		{Config{Chip: "max7219", Pins: i2cPins}, "pins", "takes none"},
		{pins("tm16c23"), "pins", "sda is missing"},
		{pins("aip1722", "clk", "1", "dio", "2"), "pins", "stb is missing"},
		{pins("tm1637", "clk", "1", "dio", "2", "stb", "3"), "pins", `no pin "stb"`},
		{pins("tm1637", "clk", "17", "dio", "gpio17"), "pins", "GPIO17 is given twice"},
		{pins("tm1637", "clk", "1", "scl", "2"), "pins", "already given"},
		{pins("tm1637", "clk", "gpiochip0", "dio", "2"), "pins", "gpiochip0:17"},
		{pins("tm1637", "clk", "", "dio", "2"), "pins", "GPIO17"},
		{with("aip16c22", 0, "frame_rate", "100"), "frame_rate", "80, 160"},
		{with("aip16c22", 0, "framerate", "80"), "framerate", `did you mean "frame_rate"`},
		{with("tm1637", 0, "vlcd", "vdd"), "vlcd", "it has speed"},
		{with("tm16c23", 0, "vlcd", "output"), "vlcd", "internal, vdd"},
		{with("tm16c23", 0, "speed", "1MHz"), "speed", "1kHz to 400kHz"},
		{with("tm1637", 0, "speed", "NaN"), "speed", "1kHz to 500kHz"},
		{with("tm16c23", 0, "max_transfer", "3"), "max_transfer", "4 to"},
		{with("pcf8576", 0, "chain", "4", "subaddress", "6"), "chain", "room for 2"},
		{Config{Chip: "tm16c23", Bus: "1", Options: map[string]string{"speed": "400k"}}, "speed", "i2c_arm_baudrate"},
	} {
		_, err := New(test.config)
		if e, ok := errors.AsType[*SettingError](err); !ok || e.Key != test.key || !strings.Contains(e.Error(), test.want) {
			t.Errorf("%+v gave %v, want %s: %s", test.config, err, test.key, test.want)
		}
	}
}

func TestRefusedLines(t *testing.T) {
	for _, test := range []struct {
		config Config
		seg    int
		want   string
	}{
		{with("aip16c22", 4, "package", "LQFP-48"), 40, "aip16c22 in lqfp48 has SEG0-39"},
		{with("aip16c22", 4, "vlcd", "external"), 43, "with vlcd external has SEG0-42"},
		{with("vk2c22b", 4, "vlcd", "output"), 39, "SEG0-38"},
		{with("ht16c21", 4, "vlcd", "resistor"), 19, "SEG0-18"},
		{with("ht16c23", 8), 3, "the glass uses SEG3, but ht16c23 at 1/8 duty has SEG4-54"},
		{with("vk2c23b", 8), 39, "SEG4-38"},
		{with("vk2c24a", 16), 71, "SEG12-70"},
		{with("vk2c24b", 4), 55, "SEG0-54"},
		{with("aip1722", 4), 21, "SEG4-7, 12-15, 20, 22-23, 28-31"},
		{with("aip1722", 4, "pwm", "2"), 22, "with pwm 2 has SEG4-7, 12-15, 20, 28-31"},
		{with("max7219", 8, "chain", "2"), 16, "in a chain of 2 has SEG0-15"},
		{with("pcf8562", 4), 256, "in a chain of 8 at 1/4 duty has SEG0-255"},
		{with("max7219", 8), -9, "SEG0-7"},
	} {
		test.config.Segs = []int{test.seg}
		_, err := New(test.config)
		if e, ok := errors.AsType[*LineError](err); !ok || e.Seg != test.seg || !strings.Contains(e.Error(), test.want) {
			t.Errorf("%+v gave %v, want %s", test.config, err, test.want)
		}
	}
}

func TestTheModeSuitsTheGlass(t *testing.T) {
	for _, test := range []struct {
		config           Config
		commons, lastSeg int
	}{
		{Config{Chip: "vk2c24a", Commons: 3}, 4, 70},
		{Config{Chip: "vk2c24a", Commons: 9}, 16, 70},
		{Config{Chip: "ht1621"}, 4, 31},
		{Config{Chip: "ht1621", Commons: 1}, 2, 31},
		{Config{Chip: "pcf85176", Commons: 1, Bias: "static", Segs: []int{40}}, 1, 79},
		{Config{Chip: "tm1637", Commons: 4, Bias: "1/3"}, 6, 7},
		{Config{Chip: "max7219", Segs: []int{0, 16}}, 8, 23},
	} {
		if m := mustNew(t, test.config).Mode(); m.Commons != test.commons || slices.Max(m.Segs) != test.lastSeg {
			t.Errorf("%+v runs as %+v", test.config, m)
		}
	}
}

func TestBusNames(t *testing.T) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	type test struct {
		config Config
		want   string
	}
	tests := []test{
		{Config{Chip: "tm16c23", Bus: "SIM"}, ""},
		{Config{Chip: "tm16c23", Bus: "91"}, "/dev/i2c-91"},
		{Config{Chip: "ht16k33", Bus: "i2c-91"}, "/dev/i2c-91"},
		{Config{Chip: "max7219", Bus: "/dev/spidev9.1"}, "/dev/spidev9"},
		{Config{Chip: "tm16c23", Bus: "gpio", Pins: map[string]string{"SDA": "2", "SCL": "bcm3"}}, "gpio GPIO3"},
		{Config{Chip: "ht1621", Bus: "gpio", Pins: map[string]string{"cs": "PA1", "clk": "/dev/gpiochip1:04", "data": "0"}}, "gpio gpiochip1:4"},
	}
	if link := filepath.Join(dir, "adapter"); strings.HasPrefix(dir, "/") && os.Symlink(dir, link) == nil {
		tests = append(tests, test{Config{Chip: "tm16c23", Bus: link}, dir})
	}
	for _, test := range tests {
		d := mustNew(t, test.config)
		if got := d.BusName(); got != test.want || (d.Simulator() != nil) != (test.want == "") {
			t.Errorf("%+v is on %q, want %q", test.config, got, test.want)
		}
	}
}
