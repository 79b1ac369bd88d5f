// Package max7219 drives Maxim's MAX7219 and MAX7221: 8 x 8 LEDs on SPI, in
// chains. A SEG line is a bit of a digit register (7 to 0 are dp and a to g), and
// a COM line a digit. The chip nearest to the host has SEG0-7, the next SEG8-15.
package max7219

import (
	"fmt"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

const (
	lines        = 8
	digits       = 8
	longestChain = 16
)

// Parts returns the family, for the table in package drivers.
func Parts() []chip.Part {
	return []chip.Part{{
		Name: "max7219", Aliases: []string{"max7221"}, Bus: chip.SPI, Modes: modes(1),
		Settings: []chip.Setting{
			chip.Number("chain", "How many chips are in the chain. If not set, as many as the glass needs.", 1, longestChain),
		},
		Fit: func(s chip.Setup) ([]chip.Mode, string, error) {
			return modes(chain(s)), fmt.Sprintf("in a chain of %d", chain(s)), nil
		},
		Driver:    func(s chip.Setup) chip.Driver { return &driver{words: make([]byte, 2*chain(s))} },
		Simulator: func(s chip.Setup, bench *sim.Bench) sim.Chip { return newSimulator(chain(s), bench) },
	}}
}

func chain(s chip.Setup) int { return s.Chain(lines, longestChain) }

func modes(chips int) []chip.Mode {
	return []chip.Mode{{Commons: digits, Segs: chip.Span(0, chips*lines-1)}}
}

// Registers. Register 0 does nothing.
const (
	firstDigit = 0x01
	decode     = 0x09
	intensity  = 0x0A
	scanLimit  = 0x0B
	running    = 0x0C
	lampTest   = 0x0F

	brightest = 15
)

const (
	decodeSlot chip.Slot = iota
	intensitySlot
	scanLimitSlot
	runningSlot
	lampTestSlot
)

type driver struct {
	words []byte // one transfer: a register and its value for each chip, the farthest first
}

func (d *driver) Abilities() chip.Abilities { return chip.Abilities{Brightness: true, LED: true} }

func (d *driver) Memory() chip.Memory {
	return chip.Memory{
		Size:  len(d.words) / 2 * digits,
		Place: func(seg, com int) (int, int) { return seg/lines*digits + com, seg % lines },
	}
}

// set gives a register one value in every chip.
func (d *driver) set(l *chip.Link, slot chip.Slot, register, value byte) {
	for i := 0; i < len(d.words); i += 2 {
		d.words[i], d.words[i+1] = register, value
	}
	l.Set(slot, d.words...)
}

// Prepare always scans eight digits: scanning three or fewer overloads the drivers.
func (d *driver) Prepare(l *chip.Link, f chip.Frame) {
	d.set(l, lampTestSlot, lampTest, 0)
	d.set(l, scanLimitSlot, scanLimit, digits-1)
	d.set(l, decodeSlot, decode, 0)
	if !f.Power {
		d.set(l, runningSlot, running, 0) // at once, or the new picture would flash
	}
}

// Write gives each chip its own next stale digit in every transfer, so the
// busiest chip alone sets their number.
func (d *driver) Write(l *chip.Link, ram *chip.RAM) {
	var next [longestChain]int
	for {
		clear(d.words)
		pending := false
		for n := range len(d.words) / 2 {
			for next[n] < digits && ram.Stale(n*digits+next[n]) == 0 {
				next[n]++
			}
			if next[n] < digits {
				word := d.words[len(d.words)-2*n-2:]
				word[0], word[1] = firstDigit+byte(next[n]), ram.Want[n*digits+next[n]]
				next[n]++
				pending = true
			}
		}
		if !pending {
			return
		}
		l.Send(d.words...)
	}
}

func (d *driver) Finish(l *chip.Link, f chip.Frame) {
	d.set(l, intensitySlot, intensity, chip.Step(f.Brightness, brightest))
	d.set(l, runningSlot, running, chip.If(f.Power, 1))
}
