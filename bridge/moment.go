package bridge

import "time"

// wallCheck is how often anything that depends on the date looks at the wall
// clock, which on a Pi jumps when the network comes up.
const wallCheck = 10 * time.Second

// moment is a point in time on two clocks.
type moment struct {
	steady time.Duration // never jumps; durations count on it
	wall   time.Time     // in the bridge's time zone, with no monotonic reading
}

// deadline is due when either clock reaches it. The zero deadline never is.
type deadline struct {
	steady time.Duration
	wall   time.Time
}

// after returns the deadline d from now, or none for 0.
func (m moment) after(d time.Duration) deadline {
	if d == 0 {
		return deadline{}
	}
	return deadline{steady: m.steady + d}
}

func (d deadline) isSet() bool { return d.steady != 0 || !d.wall.IsZero() }

func (d deadline) due(now moment) bool { return d.isSet() && d.left(now) <= 0 }

// left returns the time until a deadline that is set.
func (d deadline) left(now moment) time.Duration {
	switch {
	case d.wall.IsZero():
		return d.steady - now.steady
	case d.steady == 0:
		return d.wall.Sub(now.wall)
	}
	return min(d.steady-now.steady, d.wall.Sub(now.wall))
}

// wait returns the time until the deadline needs another look, or 0 for never.
func (d deadline) wait(now moment) time.Duration {
	switch {
	case !d.isSet():
		return 0
	case d.wall.IsZero():
		return d.left(now)
	}
	return min(d.left(now), wallCheck)
}

// wallTime returns the deadline as a date.
func (d deadline) wallTime(now moment) time.Time {
	if !d.wall.IsZero() {
		return d.wall
	}
	// Rounding hides the jitter between the two clocks' readings.
	return now.wall.Add(d.left(now)).Round(10 * time.Millisecond)
}

// sooner returns the shorter of two waits, where 0 means never.
func sooner(a, b time.Duration) time.Duration {
	if a == 0 || b != 0 && b < a {
		return b
	}
	return a
}
