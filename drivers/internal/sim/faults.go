package sim

import "time"

type faults struct {
	unplugged bool
	writeOnly bool
	toLose    int
	untilCut  int // writes left, with the one that breaks off; 0 for never
	// disturbed silences objections: a driver cannot know that its chip has
	// missed a command.
	disturbed bool
	// torn does so until the end of the next write, whose start ends the one that broke off.
	torn bool
}

func (b *Bench) locked(change func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change()
}

// Unplug makes every transfer fail.
func (b *Bench) Unplug() { b.locked(func() { b.unplugged = true }) }

// Plug ends Unplug. The chip has been without power.
func (b *Bench) Plug() {
	b.locked(func() {
		if b.unplugged {
			b.unplugged = false
			b.reset()
		}
	})
}

// Reset is a brown-out, which no transfer shows.
func (b *Bench) Reset() { b.locked(b.reset) }

func (b *Bench) reset() {
	b.powerOn()
	b.now += time.Second
	b.disturbed = true
}

// FlipBit inverts a bit of RAM, if the chip has it.
func (b *Bench) FlipBit(addr, bit int) {
	b.locked(func() {
		if ram := b.chip.Memory(); 0 <= addr && addr < len(ram) && 0 <= bit && bit < 8 {
			ram[addr] ^= 1 << bit
		}
	})
}

// LoseWrites makes the next n writes succeed without reaching the chip.
func (b *Bench) LoseWrites(n int) { b.locked(func() { b.toLose = n }) }

// FailAfter lets n writes through and breaks the next one off part of the way.
// A negative n calls that off.
func (b *Bench) FailAfter(n int) { b.locked(func() { b.untilCut = max(0, n+1) }) }

// FailReads makes the bus one that cannot read, or mends it.
func (b *Bench) FailReads(fail bool) { b.locked(func() { b.writeOnly = fail }) }

// Strict lets the chip object again after a fault. It is for the start of an
// update that sends everything, which must be lawful in any state.
func (b *Bench) Strict() { b.locked(func() { b.disturbed = false }) }
