package ht16c2x

import (
	"slices"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/vlcd"
)

// Commands (CXM16C23 section 5.20, VK2C24A sections 10 and 11).
const (
	accessRAM    = 0x80
	setDrive     = 0x82
	setSystem    = 0x84
	setFrameRate = 0x86
	setBlink     = 0x88
	setVoltage   = 0x8A

	oscillatorAndDisplay = 0x03
)

var (
	dutyBits = map[int]byte{4: 0x00, 8: 0x02, 16: 0x08}
	biasBits = map[string]byte{"1/3": 0x00, "1/4": 0x01, "1/5": 0x04, "1/2": 0x05}
)

// shiftedTail is where the VK2C24's RAM at 1/4 duty outruns the HT16C24's. A part
// might wrap there, so the tail is written apart, and first.
const shiftedTail = 0x24

const (
	driveSlot chip.Slot = iota
	systemSlot
	frameRateSlot
	blinkSlot
	voltageSlot
)

type driver struct {
	memory           chip.Memory
	drive, frameRate byte
	source           vlcd.Source
}

func (v variant) newDriver(s chip.Setup) chip.Driver {
	commons := s.Mode.Commons
	memory := chip.Memory{Size: v.sizes[commons], Readable: true, Overhead: 24, Each: 8, Longest: s.Room(2)}
	// The cells lie end to end, from the line that comes first in RAM.
	first := commons - 4
	if v.shifted && commons == 4 {
		first, memory.Fence = -3, shiftedTail
	}
	memory.Place = func(seg, com int) (int, int) {
		n := (seg-first)*commons + com
		return n / 8, n % 8
	}
	return &driver{
		memory:    memory,
		drive:     dutyBits[commons] | biasBits[s.Bias],
		frameRate: chip.If(s.Int("frame_rate") == 160, 1),
		source:    vlcd.Of(s),
	}
}

func (d *driver) Abilities() chip.Abilities {
	return chip.Abilities{Blink: true, Contrast: d.source.Adjustable()}
}

func (d *driver) Memory() chip.Memory { return d.memory }

func (d *driver) Prepare(l *chip.Link, f chip.Frame) {
	l.Set(driveSlot, setDrive, d.drive)
	l.Set(frameRateSlot, setFrameRate, d.frameRate)
	l.Set(voltageSlot, setVoltage, d.source.Bits(f.Contrast))
}

func (d *driver) Write(l *chip.Link, ram *chip.RAM) {
	runs := ram.Runs()
	tail := max(0, slices.IndexFunc(runs, func(run chip.Run) bool { return run.From >= ram.Fence }))
	for i := range runs {
		run := runs[(tail+i)%len(runs)]
		l.SendData(ram.Want[run.From:run.To], accessRAM, byte(run.From))
	}
}

func (d *driver) Finish(l *chip.Link, f chip.Frame) {
	l.Set(blinkSlot, setBlink, chip.BlinkCode(f.Blink))
	l.Set(systemSlot, setSystem, chip.If(f.Power, oscillatorAndDisplay))
}

func (d *driver) Point(l *chip.Link, addr int) { l.Send(accessRAM, byte(addr)) }
