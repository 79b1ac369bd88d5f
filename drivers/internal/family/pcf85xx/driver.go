package pcf85xx

import (
	"errors"
	"fmt"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
)

// Commands. A byte below these loads the pointer, which counts SEG lines.
const (
	setMode      = 0x40
	selectDevice = 0x60
	setBlink     = 0x70
	firstBank    = 0x78

	displayOn = 0x08
	halfBias  = 0x04

	// more says that a command follows. The PCF85134 has it set in every command
	// but the pointer, and says what follows in control bytes.
	more = 0x80

	oneCommand   = 0x80
	onlyCommands = 0x00
	onlyData     = 0x40
)

const (
	modeSlot chip.Slot = iota
	deviceSlot
	blinkSlot
	bankSlot
)

type driver struct {
	variant
	commons, chips, firstDevice int
	mode                        byte
	longest                     int // bytes in a write
	planner                     *planner
	buffer                      []byte
}

func (v variant) newDriver(s chip.Setup) chip.Driver {
	return &driver{
		variant: v, commons: s.Mode.Commons, chips: v.chain(s), firstDevice: s.Int("subaddress"),
		mode:    setMode | chip.If(s.Bias == "1/2", halfBias) | byte(s.Mode.Commons%4),
		longest: s.Room(0),
		planner: newPlanner(v, s.Mode.Commons),
	}
}

func (d *driver) Abilities() chip.Abilities { return chip.Abilities{Blink: true} }

func (d *driver) Memory() chip.Memory {
	return chip.Memory{Size: d.chips * d.lines, Place: func(seg, com int) (int, int) { return seg, com }}
}

// set sends a command that every chip of a chain obeys.
func (d *driver) set(l *chip.Link, slot chip.Slot, command byte) {
	if d.controlBytes {
		l.Set(slot, onlyCommands, more|command)
	} else {
		l.Set(slot, command)
	}
}

// Prepare must set the duty, which decides how data is unpacked, and that command
// also turns the display on or off. At the start the RAM may be garbage, so it is
// off for the few milliseconds of the first write: too short for liquid crystal to follow.
func (d *driver) Prepare(l *chip.Link, f chip.Frame) {
	if !l.Knows(modeSlot) {
		d.set(l, modeSlot, d.mode|chip.If(f.Power && !l.Starting, displayOn))
	}
	d.set(l, bankSlot, firstBank)
}

func (d *driver) Finish(l *chip.Link, f chip.Frame) {
	d.set(l, blinkSlot, setBlink|chip.BlinkCode(f.Blink))
	d.set(l, modeSlot, d.mode|chip.If(f.Power, displayOn))
}

func (d *driver) Point(l *chip.Link, addr int) {
	if d.controlBytes {
		l.Send(onlyCommands, byte(addr))
	} else {
		l.Send(byte(addr))
	}
}

func (d *driver) Write(l *chip.Link, ram *chip.RAM) {
	for n := 0; n < d.chips && l.Err == nil; n++ {
		for _, w := range d.planner.plan(ram, n*d.lines) {
			for w.bytes > 0 {
				w = d.send(l, ram.Want, n, w)
			}
		}
		// Any chip acknowledges Prepare's commands, but only the selected one its data.
		if l.Starting && errors.Is(l.Err, bus.ErrNoAnswer) {
			l.Err = &bus.Fault{
				Problem: fmt.Sprintf("commands are answered, but no chip takes data for subaddress %d", d.firstDevice+n),
				Fix:     "check pins A2-A0 against `subaddress` and `chain`", Cause: l.Err,
			}
		}
	}
}

// send gives the n-th chip as much of a write as the bus takes, and returns the rest.
func (d *driver) send(l *chip.Link, ram []byte, n int, w write) write {
	p := d.header(l, byte(d.firstDevice+n), byte(w.line))
	for ; w.bytes > 0 && len(p) < d.longest; w.bytes-- {
		p = append(p, d.pack(ram, n*d.lines+w.line))
		w.line += d.planner.step
	}
	d.buffer = p
	if w.line > d.lines {
		// The last chip may not acknowledge bits that have nowhere to go.
		l.Excuse(func() { l.Send(p...) })
	} else {
		l.Send(p...)
	}
	if w.line >= d.lines {
		l.Note(deviceSlot) // the chips have moved on to the next subaddress
	}
	return w
}

func (d *driver) header(l *chip.Link, device, pointer byte) []byte {
	p := d.buffer[:0]
	if command := more | selectDevice | device; !l.Holds(deviceSlot, device) {
		l.Note(deviceSlot, device)
		switch {
		case !d.controlBytes:
			p = append(p, command)
		case d.longest > 5: // the longest header, which must leave room for data
			p = append(p, oneCommand, command)
		default:
			l.Send(onlyCommands, command)
		}
	}
	if d.controlBytes {
		return append(p, oneCommand, pointer, onlyData)
	}
	return append(p, pointer)
}

// pack returns the byte that starts at a line, whose COM0 is bit 7. Bits that
// spill from the eighth chip land in the first.
func (d *driver) pack(ram []byte, first int) (b byte) {
	for i := range 8 {
		if line := (first + i/d.commons) % (subaddresses * d.lines); line < len(ram) {
			b |= ram[line] >> (i % d.commons) & 1 << (7 - i)
		}
	}
	return b
}
