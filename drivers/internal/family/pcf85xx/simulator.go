package pcf85xx

import (
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

// simulator is a chain of chips. All hear every command, so they share their
// registers, and differ in their pins A2-A0 and their RAM.
type simulator struct {
	bench        *sim.Bench
	address      uint16
	controlBytes bool
	columns      int // of one chip
	firstPins    int

	ram                 []byte // a column an element, with bit n for row n
	pointer, subaddress int
	enabled, halfBias   bool
	rows                int
	blink               byte
	poweredAt           time.Duration
}

func newSimulator(v variant, chips int, s chip.Setup, bench *sim.Bench) sim.Chip {
	return &simulator{
		bench: bench, address: s.Address, controlBytes: v.controlBytes, columns: v.lines,
		firstPins: s.Int("subaddress"), ram: make([]byte, chips*v.lines),
	}
}

func (s *simulator) Answers(address uint16) bool { return address == s.address }
func (s *simulator) Memory() []byte              { return s.ram }

func (s *simulator) PowerOn() {
	s.pointer, s.subaddress, s.enabled, s.halfBias, s.rows, s.blink = 0, 0, false, false, 4, 0
	s.poweredAt = s.bench.Now()
}

func (s *simulator) Write(p []byte) bool {
	if s.bench.Now()-s.poweredAt < time.Millisecond {
		s.bench.Object("traffic within 1 ms of power-up")
	}
	if s.controlBytes {
		return s.writeControlled(p)
	}
	for i, command := range p {
		if code := command & 0b0111_1111; code < 0b100_0000 {
			s.loadPointer(code)
		} else {
			s.command(code)
		}
		if command&0b1000_0000 == 0 {
			return s.store(p[i+1:])
		}
	}
	return true
}

// writeControlled reads control bytes, whose top bits are CO and RS.
func (s *simulator) writeControlled(p []byte) bool {
	for len(p) > 1 {
		control, body := p[0], p[1:]
		if control&0b1000_0000 != 0 {
			body = body[:1]
		}
		p = p[1+len(body):]
		if control&0b0100_0000 != 0 {
			if !s.store(body) {
				return false
			}
			continue
		}
		for _, command := range body {
			if command < 0b1000_0000 {
				s.loadPointer(command)
			} else {
				s.command(command & 0b0111_1111)
			}
		}
	}
	return true
}

func (s *simulator) loadPointer(column byte) {
	if int(column) >= s.columns {
		s.bench.Object("pointer %02X is past the last line", column)
		return
	}
	s.pointer = int(column)
}

func (s *simulator) command(code byte) {
	switch {
	case code>>4 == 0b100:
		s.enabled, s.halfBias, s.rows = code&0b1000 != 0, code&0b100 != 0, [...]int{4, 1, 2, 3}[code&0b11]
	case code>>3 == 0b1100:
		s.subaddress = int(code & 0b111)
	case code>>2 == 0b11100:
		s.blink = code & 0b11
	case code != 0b111_1000:
		s.bench.Object("%02X is not a command that uses the first bank alone", code)
	}
}

// store shifts data in a bit at a time, down each column. It reports whether some
// chip took every bit.
func (s *simulator) store(data []byte) bool {
	for _, b := range data {
		taken, row := true, 0
		for mask := byte(0x80); mask != 0; mask >>= 1 {
			taken = s.storeBit(row, b&mask != 0) && taken
			if row++; row == s.rows || mask == 1 {
				row = 0
				s.nextColumn()
			}
		}
		if !taken {
			return false
		}
	}
	return true
}

func (s *simulator) storeBit(row int, set bool) (taken bool) {
	column := (s.subaddress-s.firstPins)*s.columns + s.pointer
	if column < 0 || column >= len(s.ram) {
		return false
	}
	s.ram[column] &^= 1 << row
	if set {
		s.ram[column] |= 1 << row
	}
	return true
}

func (s *simulator) nextColumn() {
	if s.pointer++; s.pointer == s.columns {
		s.pointer = 0
		s.subaddress = (s.subaddress + 1) & 0b111
	}
}

func (s *simulator) Look(state *sim.State) {
	for _, column := range s.ram {
		column &= 1<<s.rows - 1
		state.RAM, state.Cells = append(state.RAM, column), append(state.Cells, uint16(column))
	}
	state.On, state.Blink, state.Commons = s.enabled, sim.BlinkRates[s.blink], s.rows
	switch {
	case s.rows == 1:
	case s.halfBias:
		state.Bias = "1/2"
	default:
		state.Bias = "1/3"
	}
}
