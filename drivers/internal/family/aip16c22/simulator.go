package aip16c22

import (
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

type simulator struct {
	bench *sim.Bench
	vlcd  string // how the VLCD pin is wired

	ram                  [0x16]byte
	pointer              byte
	mode, voltage, blink byte
	poweredAt            time.Duration
}

func newSimulator(s chip.Setup, bench *sim.Bench) sim.Chip {
	return &simulator{bench: bench, vlcd: s.Values["vlcd"]}
}

func (s *simulator) Answers(address uint16) bool { return address == 0b0111111 }
func (s *simulator) Memory() []byte              { return s.ram[:] }

func (s *simulator) PowerOn() {
	s.pointer, s.mode, s.voltage, s.blink = 0, 0, 0x70, 0xC0
	s.poweredAt = s.bench.Now()
}

func (s *simulator) Write(p []byte) bool {
	if s.bench.Now()-s.poweredAt < time.Millisecond {
		s.bench.Object("traffic within 1 ms of power-up")
	}
	if len(p) == 0 {
		return true
	}
	switch first := p[0]; {
	case first <= 0x15:
		s.pointer = first
		for _, b := range p[1:] {
			s.ram[s.pointer] = b
			s.Next()
		}
		return true
	case first&0b1100_0000 == 0b0100_0000:
		s.voltage = first
		s.bench.CheckVoltage(first, s.vlcd)
	case first&0b1110_0010 == 0b1000_0000:
		s.mode = first
	case first&0b1111_1100 == 0b1100_0000:
		s.blink = first
	default:
		s.bench.Object("%02X is neither a command nor an address", first)
	}
	if len(p) > 1 {
		s.bench.Object("the bytes after command %02X are ignored", p[0])
	}
	return true
}

func (s *simulator) Next() byte {
	b := s.ram[s.pointer]
	if s.pointer++; s.pointer > 0x15 {
		s.pointer = 0
	}
	return b
}

func (s *simulator) Look(state *sim.State) {
	state.RAM = append(state.RAM, s.ram[:]...)
	for _, b := range s.ram { // section 5.2: D3-D0, then D7-D4
		state.Cells = append(state.Cells, uint16(b&0x0F), uint16(b>>4))
	}
	state.Asleep = s.mode&0b1000 == 0
	state.On = s.mode&0b1100 == 0b1100
	state.Blink = sim.BlinkRates[s.blink&0b11]
	state.Contrast = sim.VoltageContrast(s.voltage)
	state.Commons = 4
	state.Bias = [...]string{"1/3", "1/2"}[s.mode&1]
	state.FrameRate = 80 << (s.mode >> 4 & 1)
}
