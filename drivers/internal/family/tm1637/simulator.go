package tm1637

import (
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/sim"
)

type simulator struct {
	bench *sim.Bench

	grids   [6]byte
	fixed   bool
	display byte
}

func newSimulator(_ chip.Setup, bench *sim.Bench) sim.Chip { return &simulator{bench: bench} }

func (s *simulator) Port() sim.Port {
	return &sim.TwoWire{Low: 400, High: 400, Setup: 100, Condition: 100, Free: time.Microsecond, LSBFirst: true}
}

func (s *simulator) Memory() []byte { return s.grids[:] }
func (s *simulator) PowerOn()       { s.fixed, s.display = false, 0 }

func (s *simulator) Write(p []byte) bool {
	command, data := p[0], p[1:]
	switch {
	case command>>4 == 0b1100:
		s.store(int(command&0x0F), data)
		return true
	case command == 0b0100_0000 || command == 0b0100_0100:
		s.fixed = command&0b100 != 0
	case command>>4 == 0b1000:
		s.display = command & 0x0F
	default:
		s.bench.Object("%02X is not a command for a display", command)
	}
	if len(data) > 0 {
		s.bench.Object("only an address may be followed by data, not %02X", command)
	}
	return true
}

func (s *simulator) store(grid int, data []byte) {
	for _, b := range data {
		if grid >= len(s.grids) {
			s.bench.Object("there is no address C%X", grid)
			return
		}
		s.grids[grid] = b
		if !s.fixed {
			grid++
		}
	}
}

func (s *simulator) Look(state *sim.State) {
	state.RAM = append(state.RAM, s.grids[:]...)
	state.Cells = sim.Transpose(state.Cells, s.grids[:])
	state.On = s.display&0b1000 != 0
	state.Brightness = sim.Glow(state.On, s.display&0b111, 7)
	state.Commons = 6
}
