package max7219

import (
	"slices"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

// simulator is a chain, the chip nearest to the host first.
type simulator struct {
	bench *sim.Bench
	chips []device
	ram   []byte
}

type device struct {
	shift                   uint16
	digits                  []byte
	decode, intensity, scan byte
	running, testing        bool
}

func newSimulator(chips int, bench *sim.Bench) sim.Chip {
	s := &simulator{bench: bench, ram: make([]byte, 8*chips)}
	for digits := range slices.Chunk(s.ram, 8) {
		s.chips = append(s.chips, device{digits: digits})
	}
	return s
}

func (s *simulator) Memory() []byte { return s.ram }

func (s *simulator) PowerOn() {
	for i, c := range s.chips {
		s.chips[i] = device{digits: c.digits}
	}
}

// Write shifts bytes down the chain. When LOAD rises each chip latches what it has.
func (s *simulator) Write(p []byte) bool {
	if len(p) != 2*len(s.chips) {
		s.bench.Object("%d bytes are not a word for each of %d chips", len(p), len(s.chips))
	}
	for _, b := range p {
		for i := range s.chips {
			c := &s.chips[i]
			c.shift, b = c.shift<<8|uint16(b), byte(c.shift>>8)
		}
	}
	for i := range s.chips {
		s.latch(&s.chips[i])
	}
	return true
}

func (s *simulator) latch(c *device) {
	register, value := c.shift>>8&0x0F, byte(c.shift)
	switch register {
	case 0x0:
	case 0x1, 0x2, 0x3, 0x4, 0x5, 0x6, 0x7, 0x8:
		c.digits[register-1] = value
	case 0x9:
		c.decode = value
	case 0xA:
		c.intensity = value & 0x0F
	case 0xB:
		c.scan = value & 0b111
	case 0xC:
		c.running = value&1 == 1
	case 0xF:
		c.testing = value&1 == 1
	default:
		s.bench.Object("there is no register %02X", register)
	}
	if (register == 0xB || register == 0xC) && c.running && c.scan < 3 {
		s.bench.Object("scanning %d digits overloads their drivers", c.scan+1)
	}
}

// codeB is the font of decode mode: 0 to 9, a dash, E, H, L, P and a blank.
var codeB = [16]byte{0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00}

func (c *device) lit() (lit [8]byte) {
	for i, b := range c.digits {
		switch {
		case c.testing:
			lit[i] = 0xFF
		case !c.running || i > int(c.scan):
		case c.decode>>i&1 == 1:
			lit[i] = b&0x80 | codeB[b&0x0F]
		default:
			lit[i] = b
		}
	}
	return lit
}

func (s *simulator) Look(state *sim.State) {
	state.RAM = append(state.RAM, s.ram...)
	for _, c := range s.chips {
		lit := c.lit()
		state.Cells = sim.Transpose(state.Cells, lit[:])
		state.On = state.On || c.running || c.testing
	}
	state.Asleep = !state.On
	state.Brightness = sim.Glow(state.On, s.chips[0].intensity, 15)
	state.Commons = int(s.chips[0].scan) + 1
}
