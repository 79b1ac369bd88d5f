// Package ht162x drives Holtek's HT1621 and HT1622 and their clones: LCD
// controllers on three GPIO lines, whose RAM is addressed by the nibble.
package ht162x

import (
	"fmt"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

// Parts returns the family, for the table in package drivers.
func Parts() []chip.Part {
	return []chip.Part{
		part("ht1621", []string{"tm1621", "vk1621", "ht1621b"}, sheet{nibbles: 32}, []chip.Mode{
			{Commons: 4, Segs: chip.Span(0, 31), Biases: []string{"1/3", "1/2"}},
			{Commons: 3, Segs: chip.Span(0, 31), Biases: []string{"1/3", "1/2"}},
			{Commons: 2, Segs: chip.Span(0, 31), Biases: []string{"1/2", "1/3"}},
		}),
		part("ht1622", nil, sheet{nibbles: 64, eightCommons: true}, eighthDuty(31)),
		part("vk0192", nil, sheet{nibbles: 48, eightCommons: true}, eighthDuty(23)),
	}
}

func eighthDuty(lastSeg int) []chip.Mode {
	return []chip.Mode{{Commons: 8, Segs: chip.Span(0, lastSeg), Biases: []string{"1/4"}}}
}

func part(name string, aliases []string, sh sheet, modes []chip.Mode) chip.Part {
	return chip.Part{
		Name: name, Aliases: aliases, Bus: chip.GPIO, Pins: []string{"cs", "wr", "data"}, Modes: modes,
		// Half a cycle must be the 4 us for which CS stays high, and under the
		// HT1622's longest pulse of 125 us.
		Settings: []chip.Setting{chip.Speed("The clock rate, at most.", "125kHz", "10kHz", "125kHz")},
		Driver:   newDriver, Protocol: newProtocol, Describe: describe, Bits: bits,
		Simulator: func(_ chip.Setup, bench *sim.Bench) sim.Chip { return &simulator{sheet: sh, bench: bench} },
	}
}

// A write is {commandFrame, command}, or {writeFrame, address, nibbles...}.
const (
	commandFrame = 0b100
	writeFrame   = 0b101

	commandBits = 3 + 8 + 1
	headerBits  = 3 + 6
)

func bits(p []byte) int {
	if p[0] == commandFrame {
		return commandBits
	}
	return headerBits + 4*len(p[2:])
}

func describe(p []byte) string {
	if p[0] == commandFrame {
		return fmt.Sprintf("%03X", commandFrame<<9|int(p[1])<<1)
	}
	text := fmt.Appendf(nil, "%02X:", p[1])
	for _, nibble := range p[2:] {
		text = fmt.Appendf(text, " %X", nibble)
	}
	return string(text)
}

type protocol struct{ bus.ThreeWire }

func newProtocol(s chip.Setup, _ string) bus.Protocol {
	return protocol{bus.ThreeWire{Pulse: s.Period() / 2}}
}

func (t protocol) Send(w *bus.Wires, p []byte) {
	t.Begin(w)
	t.MSBFirst(w, p[0], 3)
	if p[0] == commandFrame {
		t.MSBFirst(w, p[1], 8)
		t.MSBFirst(w, 0, 1)
	} else {
		t.MSBFirst(w, p[1], 6)
		for _, nibble := range p[2:] {
			t.LSBFirst(w, nibble, 4)
		}
	}
	t.End(w)
}

// Commands, without their spare bit. Many libraries list them doubled.
const (
	oscillatorOff = 0x00
	oscillatorOn  = 0x01
	displayOff    = 0x02
	displayOn     = 0x03
	timerOff      = 0x04
	watchdogOff   = 0x05
	toneOff       = 0x08
	internalClock = 0x18
	setBias       = 0x20
	interruptOff  = 0x80
	normalMode    = 0xE3
)

const (
	setupSlot chip.Slot = iota
	oscillatorSlot
	displaySlot
)

type driver struct {
	lines, nibblesPerLine int
	setup                 []byte
}

func newDriver(s chip.Setup) chip.Driver {
	d := &driver{
		lines: len(s.Mode.Segs), nibblesPerLine: 2,
		setup: []byte{internalClock, timerOff, watchdogOff, toneOff, interruptOff},
	}
	if commons := s.Mode.Commons; commons <= 4 {
		d.nibblesPerLine = 1
		d.setup = append(d.setup, setBias|byte(commons-2)<<2|chip.If(s.Bias == "1/3", 1))
	}
	return d
}

func (d *driver) Abilities() chip.Abilities { return chip.Abilities{} }

func (d *driver) Memory() chip.Memory {
	return chip.Memory{
		Size: d.lines * d.nibblesPerLine, Overhead: headerBits, Each: 4,
		Place: func(seg, com int) (int, int) { return seg*d.nibblesPerLine + com/4, com % 4 },
	}
}

// Prepare starts the oscillator even for a dark frame: the known drivers all write
// RAM with it running.
func (d *driver) Prepare(l *chip.Link, _ chip.Frame) {
	if l.Set(setupSlot, commandFrame, normalMode) {
		for _, command := range d.setup {
			l.Send(commandFrame, command)
		}
	}
	l.Set(oscillatorSlot, commandFrame, oscillatorOn)
}

func (d *driver) Write(l *chip.Link, ram *chip.RAM) {
	for _, run := range ram.Runs() {
		l.SendData(ram.Want[run.From:run.To], writeFrame, byte(run.From))
	}
}

func (d *driver) Finish(l *chip.Link, f chip.Frame) {
	if f.Power {
		l.Set(displaySlot, commandFrame, displayOn)
		return
	}
	l.Set(displaySlot, commandFrame, displayOff)
	l.Set(oscillatorSlot, commandFrame, oscillatorOff)
}
