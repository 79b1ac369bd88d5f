package bus

import "time"

// ThreeWire is the write-only serial bus with an active-low select line and a
// clock that idles high, whose rising edge samples the data.
type ThreeWire struct {
	// Pulse is the clock's low time and its high time. It also surrounds each
	// edge of the select line.
	Pulse time.Duration
}

// Idle ends any frame before it moves the clock, so that no stray bit is taken.
func (t ThreeWire) Idle(w *Wires) {
	w.Drive(Select, true, t.Pulse)
	w.Drive(Clock, true, t.Pulse)
	w.Drive(Data, true, t.Pulse)
}

// Begin opens a frame.
func (t ThreeWire) Begin(w *Wires) {
	// A chip of another kind on the same clock may have left it released.
	w.Drive(Clock, true, 0)
	w.Drive(Select, false, t.Pulse)
}

// End closes a frame.
func (t ThreeWire) End(w *Wires) { w.Drive(Select, true, t.Pulse) }

// MSBFirst sends the low n bits of v, the highest first.
func (t ThreeWire) MSBFirst(w *Wires, v byte, n int) {
	for i := n - 1; i >= 0; i-- {
		t.bit(w, v>>i&1 == 1)
	}
}

// LSBFirst sends the low n bits of v, the lowest first.
func (t ThreeWire) LSBFirst(w *Wires, v byte, n int) {
	for i := range n {
		t.bit(w, v>>i&1 == 1)
	}
}

func (t ThreeWire) bit(w *Wires, high bool) {
	w.Drive(Clock, false, 0)
	w.Drive(Data, high, t.Pulse)
	w.Drive(Clock, true, t.Pulse)
}
