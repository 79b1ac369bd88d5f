// Package pcf85xx drives NXP's PCF8576, PCF85176, PCF8562 and PCF85134: LCD
// controllers on I2C, from static drive to four commons. Up to eight on one
// address make one wide glass.
package pcf85xx

import (
	"fmt"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

const subaddresses = 8

// variant is how one chip differs from the others.
type variant struct {
	lines int
	// controlBytes is the PCF85134's framing. The others mark each command with
	// whether another follows.
	controlBytes bool
}

// Parts returns the family, for the table in package drivers.
func Parts() []chip.Part {
	return []chip.Part{
		variant{lines: 40}.part("pcf8576", "pcf8576c", "pcf8576d"),
		variant{lines: 40}.part("pcf85176"),
		variant{lines: 32}.part("pcf8562"),
		variant{lines: 60, controlBytes: true}.part("pcf85134"),
	}
}

func (v variant) part(name string, aliases ...string) chip.Part {
	subaddress := chip.Number("subaddress", "Pins A2-A0 of the first chip. The others count up from it.", 0, subaddresses-1)
	subaddress.Default = "0"
	return chip.Part{
		Name: name, Aliases: aliases, Bus: chip.I2C, Addresses: []uint16{0x38, 0x39}, Modes: v.modes(1),
		Settings: []chip.Setting{
			chip.Number("chain", "How many chips share the address. If not set, as many as the glass needs.", 1, subaddresses),
			subaddress,
		},
		Fit: v.fit, Driver: v.newDriver,
		Simulator: func(s chip.Setup, bench *sim.Bench) sim.Chip { return newSimulator(v, v.chain(s), s, bench) },
	}
}

func (v variant) chain(s chip.Setup) int { return s.Chain(v.lines, subaddresses-s.Int("subaddress")) }

func (v variant) modes(chain int) []chip.Mode {
	segs := chip.Span(0, chain*v.lines-1)
	return []chip.Mode{
		{Commons: 4, Segs: segs, Biases: []string{"1/3", "1/2"}},
		{Commons: 3, Segs: segs, Biases: []string{"1/3", "1/2"}},
		{Commons: 2, Segs: segs, Biases: []string{"1/2", "1/3"}},
		{Commons: 1, Segs: segs},
	}
}

func (v variant) fit(s chip.Setup) ([]chip.Mode, string, error) {
	chain, first := v.chain(s), s.Int("subaddress")
	if first+chain > subaddresses {
		return nil, "", chip.Refuse("chain", "from subaddress %d there is room for %d chips, not %d", first, subaddresses-first, chain)
	}
	return v.modes(chain), fmt.Sprintf("in a chain of %d", chain), nil
}
