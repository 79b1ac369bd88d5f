// Package tm1637 drives Titan Micro's TM1637: 8 x 6 LEDs on two GPIO lines. SEG
// line 0 is the sheet's SEG1, and COM line 0 its GRID1.
package tm1637

import (
	"math/bits"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
)

// Parts returns the family, for the table in package drivers.
func Parts() []chip.Part {
	return []chip.Part{{
		Name: "tm1637", Bus: chip.GPIO, Pins: []string{"clk", "dio"},
		Modes: []chip.Mode{{Commons: 6, Segs: chip.Span(0, 7)}},
		Settings: []chip.Setting{
			chip.Speed("The clock rate, at most. The default suits modules with capacitors on both lines.", "3kHz", "1kHz", "500kHz"),
		},
		Driver: func(chip.Setup) chip.Driver { return driver{} }, Simulator: newSimulator, Protocol: newProtocol,
	}}
}

// protocol is I2C's signalling, without an address and with the lowest bit first.
type protocol struct{ bus.TwoWire }

func newProtocol(s chip.Setup, where string) bus.Protocol {
	step := (s.Period() + 2) / 3
	return &protocol{bus.TwoWire{
		Hold: step, Setup: step, High: step, Where: where,
		NoAnswer: &bus.Fault{Problem: "no answer on " + where, Fix: "check CLK, DIO and power, or set speed lower", Cause: bus.ErrNoAnswer},
	}}
}

func (t *protocol) Send(w *bus.Wires, p []byte) {
	t.Start(w)
	acknowledged := true
	for _, b := range p {
		acknowledged = acknowledged && t.Byte(w, bits.Reverse8(b))
	}
	t.Stop(w, acknowledged)
}

// Commands.
const (
	risingAddress = 0x40
	setDisplay    = 0x80
	setAddress    = 0xC0

	displayOn = 0x08
	brightest = 7
)

const (
	dataSlot chip.Slot = iota
	displaySlot
)

type driver struct{}

func (driver) Abilities() chip.Abilities { return chip.Abilities{Brightness: true, LED: true} }

func (driver) Memory() chip.Memory {
	return chip.Memory{Size: 6, Overhead: 8, Each: 8, Place: func(seg, com int) (int, int) { return com, seg }}
}

func (d driver) Prepare(l *chip.Link, f chip.Frame) {
	if !f.Power {
		d.Finish(l, f) // at once, or the new picture would flash
	}
	l.Set(dataSlot, risingAddress)
}

func (driver) Write(l *chip.Link, ram *chip.RAM) {
	for _, run := range ram.Runs() {
		l.SendData(ram.Want[run.From:run.To], setAddress|byte(run.From))
	}
}

func (driver) Finish(l *chip.Link, f chip.Frame) {
	l.Set(displaySlot, setDisplay|chip.If(f.Power, displayOn|chip.Step(f.Brightness, brightest)))
}

func (driver) Point(l *chip.Link, addr int) { l.Send(setAddress | byte(addr)) }
