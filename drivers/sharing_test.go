package drivers

import (
	"fmt"
	"strings"
	"testing"
)

func TestWhichChipsMayShareABus(t *testing.T) {
	onFile := func(chip, bus string, address uint16) Config { return Config{Chip: chip, Bus: bus, Address: address} }
	onPins := func(chip string, lines ...string) Config {
		c := Config{Chip: chip, Bus: "gpio", Pins: map[string]string{}}
		for i, line := range lines {
			c.Pins[[]string{"clk", "data", "cs"}[i]] = line
		}
		return c
	}
	for _, test := range []struct {
		a, b Config
		want string
	}{
		{onFile("tm16c23", "sim", 0), onFile("tm16c23", "sim", 0), "<nil>"},
		{onFile("tm16c23", "91", 0), onFile("cxm16c23", "/dev/i2c-91", 0x3E), "at the same address"},
		{onFile("tm16c23", "91", 0), onFile("tm16c23", "92", 0), "<nil>"},
		{onFile("ht16k33", "91", 0), onFile("ht16k33", "91", 0x71), "<nil>"},
		{onFile("max7219", "spidev9.0", 0), onFile("max7219", "/dev/spidev9.0", 0), "already on this bus"},
		{onFile("max7219", "spidev9.0", 0), onFile("max7219", "spidev9.1", 0), "<nil>"},
		{onPins("ht1621", "GPIO27", "GPIO22", "GPIO17"), onPins("ht1621", "27", "22", "17"), "already on these pins"},
		{onPins("ht1621", "27", "22", "17"), onPins("aip1722", "5", "6", "17"), "already on these pins"},
		{onPins("ht1621", "27", "22", "17"), onPins("aip1722", "27", "22", "4"), "<nil>"},
		{onPins("ht1621", "27", "22", "17"), onPins("ht1621", "27", "17", "22"), "GPIO22 is the data line here, but the select line of hall"},
		{onPins("tm16c23", "3", "2"), onPins("tm16c23", "3", "4"), "<nil>"},
		{onPins("tm16c23", "3", "2"), onPins("aip16c22", "3", "2"), "<nil>"},
		{onPins("tm16c23", "3", "2"), onPins("cxm16c23", "3", "2"), "already on these pins"},
		{onPins("tm16c23", "3", "2"), onPins("tm1637", "3", "2"), "already on these pins"},
		{onPins("tm1637", "3", "2"), onPins("ht1621", "4", "5", "3"), "the select line of hall"},
	} {
		if got := fmt.Sprint(mustNew(t, test.a).Clash(mustNew(t, test.b), "hall")); !strings.Contains(got, test.want) {
			t.Errorf("%+v beside %+v: got %s, want %s", test.a, test.b, got, test.want)
		}
	}
}
