// Package aip16c22 drives the AiP16C22 and its twins, the HT16C22 and VK2C22:
// 44 x 4 LCD cells on I2C, with one-byte commands.
//
// Sections are those of the Wuxi I-CORE AiP16C22 data sheet, 2022-03-A4.
package aip16c22

import (
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/vlcd"
)

// Parts returns the family, for the table in package drivers.
func Parts() []chip.Part {
	return []chip.Part{
		part("aip16c22", []string{"ht16c22", "vk2c22", "vk2c22a"}, "lqfp52", "lqfp48"),
		part("vk2c22b", nil, "lqfp48"),
	}
}

// lastSeg is by package. That line's pin is also VLCD (section 2.3).
var lastSeg = map[string]int{"lqfp52": 43, "lqfp48": 39}

func part(name string, aliases []string, packages ...string) chip.Part {
	return chip.Part{
		Name: name, Aliases: aliases, Bus: chip.I2C, Addresses: []uint16{0x3F},
		Modes: modes(lastSeg[packages[0]]),
		Settings: []chip.Setting{
			vlcd.FrameRate, vlcd.Setting,
			chip.Choice("package", "lqfp48 ends at SEG39.", packages...),
		},
		Fit: fit, Driver: newDriver, Simulator: newSimulator,
	}
}

func modes(last int) []chip.Mode {
	return []chip.Mode{{Commons: 4, Segs: chip.Span(0, last), Biases: []string{"1/3", "1/2"}}}
}

func fit(s chip.Setup) ([]chip.Mode, string, error) {
	last, why := lastSeg[s.Values["package"]], "in "+s.Values["package"]
	if vlcd.Of(s).TakesPin() {
		last, why = last-1, why+" with vlcd "+s.Values["vlcd"]
	}
	return modes(last), why, nil
}

// Commands (section 5.20). A byte below these is a RAM address.
const (
	setVoltage = 0x40
	setMode    = 0x80
	setBlink   = 0xC0

	fastFrames = 0x10
	oscillator = 0x08
	display    = 0x04
	halfBias   = 0x01
)

const (
	voltageSlot chip.Slot = iota
	modeSlot
	blinkSlot
)

type driver struct {
	mode   byte
	source vlcd.Source
	room   int
}

func newDriver(s chip.Setup) chip.Driver {
	return &driver{
		mode:   setMode | chip.If(s.Int("frame_rate") == 160, fastFrames) | chip.If(s.Bias == "1/2", halfBias),
		source: vlcd.Of(s),
		room:   s.Room(1),
	}
}

func (d *driver) Abilities() chip.Abilities {
	return chip.Abilities{Blink: true, Contrast: d.source.Adjustable()}
}

func (d *driver) Memory() chip.Memory {
	return chip.Memory{
		Size: 22, Readable: true, Overhead: 16, Each: 8, Longest: d.room,
		Place: func(seg, com int) (int, int) { return seg / 2, 4*(seg%2) + com },
	}
}

func (d *driver) Prepare(l *chip.Link, f chip.Frame) {
	l.Set(voltageSlot, setVoltage|d.source.Bits(f.Contrast))
}

func (d *driver) Write(l *chip.Link, ram *chip.RAM) {
	for _, run := range ram.Runs() {
		l.SendData(ram.Want[run.From:run.To], byte(run.From))
	}
}

func (d *driver) Finish(l *chip.Link, f chip.Frame) {
	l.Set(blinkSlot, setBlink|chip.BlinkCode(f.Blink))
	l.Set(modeSlot, d.mode|chip.If(f.Power, oscillator|display))
}

func (d *driver) Point(l *chip.Link, addr int) { l.Send(byte(addr)) }
