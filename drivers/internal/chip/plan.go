package chip

import "math"

// Run is the addresses of one write: from From up to, but without, To.
type Run struct{ From, To int }

// plan is the working space of Runs.
type plan struct {
	cost []int // of covering all that is stale from this address on
	end  []int // of the first write in that cover
	runs []Run
}

func newPlan(size int) plan {
	return plan{cost: make([]int, size+1), end: make([]int, size), runs: make([]Run, 0, size)}
}

// bitWeight outweighs any number of writes, so that their number only breaks ties.
const bitWeight = 1 << 10

// Runs returns the writes, in rising order, that cover every stale address in
// the fewest bits, and among those in the fewest writes. The slice is valid
// until the next call.
func (r *RAM) Runs() []Run {
	p := &r.plan
	for from := r.Size - 1; from >= 0; from-- {
		if r.Stale(from) == 0 {
			p.cost[from], p.end[from] = p.cost[from+1], 0
			continue
		}
		p.cost[from] = math.MaxInt
		for to, reach := from+1, r.Reach(from, r.Longest); to <= reach; to++ {
			cost := (r.Overhead+(to-from)*r.Each)*bitWeight + 1 + p.cost[to]
			if cost <= p.cost[from] {
				p.cost[from], p.end[from] = cost, to
			}
		}
	}
	p.runs = p.runs[:0]
	for from := 0; from < r.Size; from = max(from+1, p.end[from]) {
		if p.end[from] != 0 {
			p.runs = append(p.runs, Run{from, p.end[from]})
		}
	}
	return p.runs
}

// Reach returns the end of the longest transfer from an address, given a limit
// on its length or 0.
func (r *RAM) Reach(from, longest int) int {
	to := from + 1
	for to < r.Size && to-from != longest && to != r.Fence && r.exists[to] {
		to++
	}
	return to
}
