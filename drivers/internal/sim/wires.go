package sim

import (
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
)

// Wired is a Chip on GPIO lines of its own kind. An I2CChip needs no Port.
type Wired interface {
	Port() Port
}

// Port is a chip's serial interface: a *ThreeWire or a *TwoWire.
type Port interface {
	// edge is told of each change of a line, before wires.since is updated.
	edge(w *wires, line bus.Line)
}

// Edge is a change of a line's level, at a virtual time.
type Edge struct {
	At   time.Duration
	Line bus.Line
	High bool
}

// wires is simulated GPIO lines with pull-ups. The bench's lock is held in
// every call.
type wires struct {
	*Bench
	port      Port
	level     [3]bool
	since     [3]time.Duration // of the last edge
	hostLow   [3]bool
	hostHigh  [3]bool // driven, not merely released
	chipPulls bool    // the data line low
	untilCut  int
	watch     func(Edge)
}

const longAgo = -time.Hour

func (b *Bench) pins() *wires {
	if b.wires == nil {
		b.wires = &wires{Bench: b, level: [3]bool{true, true, true}, since: [3]time.Duration{longAgo, longAgo, longAgo}}
		if chip, ok := b.chip.(Wired); ok {
			b.wires.port = chip.Port()
		} else {
			b.wires.port = I2CPort()
		}
	}
	return b.wires
}

// Watch reports each edge from now on, as a logic analyser would. All lines
// start high.
func (b *Bench) Watch(watch func(Edge)) { b.locked(func() { b.pins().watch = watch }) }

func (w *wires) Drive(line bus.Line, high bool) error { return w.set(line, !high, high) }
func (w *wires) Release(line bus.Line) error          { return w.set(line, false, false) }
func (w *wires) High(line bus.Line) bool              { return w.level[line] }
func (w *wires) Wait(d time.Duration)                 { w.now += d }
func (w *wires) Close() error                         { return nil }
func (w *wires) Lock()                                {}
func (w *wires) Unlock()                              {}

func (w *wires) set(line bus.Line, low, high bool) error {
	if w.untilCut > 0 {
		if w.untilCut--; w.untilCut == 0 {
			return errCut
		}
	}
	w.hostLow[line], w.hostHigh[line] = low, high
	w.settle(line)
	w.settle(bus.Data) // the chip may have answered a clock edge
	if w.chipPulls && w.hostHigh[bus.Data] {
		w.Object("the data line is driven high while the chip pulls it low")
	}
	return nil
}

func (w *wires) settle(line bus.Line) {
	low := w.hostLow[line] || (line == bus.Data && w.chipPulls && !w.unplugged)
	if w.level[line] != low {
		return
	}
	w.level[line] = !low
	if w.watch != nil {
		w.watch(Edge{w.now, line, !low})
	}
	if !w.unplugged {
		w.port.edge(w, line)
	}
	w.since[line] = w.now
}
