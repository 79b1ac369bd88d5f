package pcf85xx

import (
	"math"
	"slices"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
)

// write is so many data bytes, from a SEG line of one chip.
type write struct{ line, bytes int }

// planner finds the cheapest writes for one chip. A byte can start at any line and
// covers several, and at three commons it misses its last line's COM2, so writes
// may have to overlap. The planner therefore decides, line by line, whether a
// byte starts there. Its state is that decision for the last step lines, with
// the newest in bit 0.
type planner struct {
	lines, commons int
	step           int // lines in a byte
	header         int // bytes that a write costs before its data, with the address
	reselect       int // bytes that it costs to select a device

	cost, next []int
	previous   [][]uint8 // the best way into each state, by line
	starts     []bool
	writes     []write
}

const (
	byteWeight = 1 << 8  // outweighs the number of writes, which breaks ties
	spillCost  = 1 << 20 // of a byte that runs past the last line: a last resort
	impossible = math.MaxInt32
)

func newPlanner(v variant, commons int) *planner {
	p := &planner{lines: v.lines, commons: commons, step: (8 + commons - 1) / commons, header: 2, reselect: 1}
	if v.controlBytes {
		p.header, p.reselect = 4, 2
	}
	p.cost, p.next, p.starts = make([]int, 1<<p.step), make([]int, 1<<p.step), make([]bool, v.lines)
	for range v.lines {
		p.previous = append(p.previous, make([]uint8, 1<<p.step))
	}
	return p
}

// plan returns the writes for the chip whose SEG0 is at base. The slice is valid
// until the next call.
func (p *planner) plan(ram *chip.RAM, base int) []write {
	first, last := p.lines, -1 // of the lines where a byte may be worth starting
	for line := range p.lines {
		if ram.Stale(base+line) != 0 {
			first, last = min(first, max(0, line-p.step+1)), line
		}
	}
	fill(p.cost, impossible)
	p.cost[0] = 0
	for line := first; line <= last; line++ {
		p.advance(line, ram.Stale(base+line))
	}
	clear(p.starts)
	state := slices.Index(p.cost, slices.Min(p.cost))
	for line := last; line >= first; line-- {
		p.starts[line] = state&1 == 1
		state = int(p.previous[line][state])
	}
	return p.join()
}

func (p *planner) advance(line int, stale byte) {
	all := len(p.cost) - 1
	covering := all
	if p.commons == 3 && stale&0b100 != 0 {
		covering = 0b011 // not a byte that started two lines back
	}
	fill(p.next, impossible)
	for state, cost := range p.cost {
		if cost == impossible {
			continue
		}
		for start, extra := range [2]int{0, p.byteCost(line, state>>(p.step-1) == 1)} {
			next := (state<<1 | start) & all
			if (stale == 0 || next&covering != 0) && cost+extra < p.next[next] {
				p.next[next], p.previous[line][next] = cost+extra, uint8(state)
			}
		}
	}
	p.cost, p.next = p.next, p.cost
}

// byteCost charges a byte that reaches the end for selecting the device again.
func (p *planner) byteCost(line int, continues bool) int {
	cost := byteWeight
	switch end := line + p.step; {
	case end > p.lines:
		return spillCost
	case end == p.lines:
		cost += p.reselect * byteWeight
	}
	if !continues {
		cost += p.header*byteWeight + 1
	}
	return cost
}

// join makes writes of the bytes that follow one another. A byte that spills goes alone.
func (p *planner) join() []write {
	p.writes = p.writes[:0]
	for line := range p.starts {
		if !p.starts[line] {
			continue
		}
		w := write{line: line, bytes: 1}
		for next := line + p.step; next+p.step <= p.lines && p.starts[next]; next += p.step {
			p.starts[next] = false
			w.bytes++
		}
		p.writes = append(p.writes, w)
	}
	return p.writes
}

func fill(costs []int, cost int) {
	for i := range costs {
		costs[i] = cost
	}
}
