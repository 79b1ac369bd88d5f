package bus

import "time"

// shortestLow is fast mode's least clock low time, a little over half its period.
const shortestLow = 1300 * time.Nanosecond

// SoftI2C returns I2C on two GPIO lines, at no more than hz. With clockPulse the
// clock goes low once before each START, as the TM16C23 asks (section 9.1).
func SoftI2C(address uint16, hz int, clockPulse bool, where string) Protocol {
	half := max(time.Second/time.Duration(2*hz), shortestLow)
	return &softI2C{
		TwoWire:    TwoWire{Hold: half / 4, Setup: half - half/4, High: half, NoAnswer: NoAnswer(address, where), Where: where},
		address:    byte(address),
		clockPulse: clockPulse,
	}
}

type softI2C struct {
	TwoWire
	address    byte
	clockPulse bool
}

func (s *softI2C) call(w *Wires, read byte) (acknowledged bool) {
	if s.clockPulse {
		s.pulse(w)
	}
	s.Start(w)
	return s.Byte(w, s.address<<1|read)
}

func (s *softI2C) Send(w *Wires, p []byte) {
	acknowledged := s.call(w, 0)
	for _, b := range p {
		acknowledged = acknowledged && s.Byte(w, b)
	}
	s.Stop(w, acknowledged)
}

func (s *softI2C) receive(w *Wires, p []byte) {
	acknowledged := s.call(w, 1)
	for i := 0; acknowledged && i < len(p); i++ {
		for range 8 {
			p[i] <<= 1
			if s.listen(w) {
				p[i] |= 1
			}
		}
		s.bit(w, i == len(p)-1) // the last byte is not acknowledged
	}
	s.Stop(w, acknowledged)
}
