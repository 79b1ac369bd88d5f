package ht162x

import (
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

// sheet is what the simulator knows of a chip.
type sheet struct {
	nibbles      int
	eightCommons bool
}

type simulator struct {
	sheet
	bench *sim.Bench

	ram                 [64]byte
	oscillator, display bool
	// commons is 0 until it is set, since the HT1621's sheet gives no default.
	commons int
	bias    string
}

func (s *simulator) Port() sim.Port {
	port := &sim.ThreeWire{Pulse: 3340, Setup: 120, Hold: 600, SelectHigh: 4 * time.Microsecond, SelectSetup: 800, SelectHold: 800}
	if s.eightCommons {
		port.LongestPulse = 125 * time.Microsecond
	}
	return port
}

func (s *simulator) Memory() []byte { return s.ram[:s.nibbles] }

func (s *simulator) PowerOn() {
	s.oscillator, s.display, s.commons, s.bias = false, false, 0, ""
	if s.eightCommons {
		s.commons, s.bias = 8, "1/4"
	}
}

// number reads bits that came with the highest first.
func number(bits []byte) (n byte) {
	for _, bit := range bits {
		n = n<<1 | bit
	}
	return n
}

func (s *simulator) Write(bits []byte) bool {
	switch {
	case len(bits) >= 3 && number(bits[:3]) == 0b100:
		for bits = bits[3:]; len(bits) >= 9; bits = bits[9:] {
			s.command(number(bits[:8]))
		}
	case len(bits) >= 9 && number(bits[:3]) == 0b101:
		address := int(number(bits[3:9]))
		for bits = bits[9:]; len(bits) >= 4; bits = bits[4:] {
			if address >= s.nibbles {
				s.bench.Object("address %02X is past the last, %02X", address, s.nibbles-1)
				return true
			}
			s.ram[address] = bits[0] | bits[1]<<1 | bits[2]<<2 | bits[3]<<3
			address++
		}
	}
	if len(bits) > 0 {
		s.bench.Object("%d bits are neither a command nor a write", len(bits))
	}
	return true
}

func (s *simulator) command(c byte) {
	switch {
	case c == 0b0000_0000: // this stops the bias generator too
		s.oscillator, s.display = false, false
	case c == 0b0000_0001:
		s.oscillator = true
	case c == 0b0000_0010 || c == 0b0000_0011:
		s.display = c&1 == 1
	case c>>4 == 0b0010 && c>>2&0b11 != 0b11 && !s.eightCommons:
		s.commons = [...]int{2, 3, 4}[c>>2&0b11]
		s.bias = [...]string{"1/2", "1/3"}[c&1]
	case c == 0x04, c == 0x05, c == 0x08, c == 0x18, c == 0x80, c == 0xE3: // as at power-on
	default:
		s.bench.Object("%02X is not a command for a display", c)
	}
}

func (s *simulator) Look(state *sim.State) {
	for _, nibble := range s.Memory() {
		state.RAM = append(state.RAM, nibble&0x0F)
	}
	for ram := state.RAM; len(ram) > 0; ram = ram[1:] {
		line := uint16(ram[0])
		if s.eightCommons {
			ram = ram[1:]
			line |= uint16(ram[0]) << 4
		}
		state.Cells = append(state.Cells, line&(1<<s.commons-1))
	}
	state.On, state.Asleep = s.oscillator && s.display, !s.oscillator
	state.Commons, state.Bias = s.commons, s.bias
}
