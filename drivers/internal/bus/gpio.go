package bus

import (
	"fmt"
	"slices"
	"sync"

	"periph.io/x/conn/v3/gpio"
)

// gpioLine is the part of periph's line that is used here.
type gpioLine interface {
	In(gpio.Pull, gpio.Edge) error
	Out(gpio.Level) error
	Read() gpio.Level
	Consumer() string
	Close()
}

type lineState int

const (
	unclaimed lineState = iota
	drivenLow
	drivenHigh
	released
)

// sharedLine is a line with the count of chips on it, since the kernel gives a
// line out only once.
type sharedLine struct {
	sync.Mutex
	gpioLine
	rank  int // locks are taken in this order
	users int
	state lineState
}

var (
	sharedMu    sync.Mutex
	sharedLines = map[gpioLine]*sharedLine{}
)

// OpenPins finds lines by their LineName, in the order Clock, Data, Select. Each
// is claimed from the kernel when it is first set.
func OpenPins(names []string) (Pins, error) { return openPins(names, findLine) }

func openPins(names []string, find func(string) (gpioLine, error)) (Pins, error) {
	found := make([]gpioLine, len(names))
	for i, name := range names {
		line, err := find(name)
		if err != nil {
			return nil, err
		}
		if twin := slices.Index(found, line); twin >= 0 {
			return nil, &Fault{Problem: names[twin] + " and " + name + " are one line", Fix: "give each pin a line of its own"}
		}
		found[i] = line
	}
	p := &gpioPins{names: names}
	sharedMu.Lock()
	for _, line := range found {
		if sharedLines[line] == nil {
			sharedLines[line] = &sharedLine{gpioLine: line, rank: len(sharedLines)}
		}
		p.lines = append(p.lines, sharedLines[line])
	}
	sharedMu.Unlock()
	p.ranked = slices.SortedFunc(slices.Values(p.lines), func(a, b *sharedLine) int { return a.rank - b.rank })
	p.Lock()
	defer p.Unlock()
	for _, line := range p.lines {
		line.users++
	}
	return p, nil
}

type gpioPins struct {
	realTime
	names         []string
	lines, ranked []*sharedLine
}

func (p *gpioPins) Lock() {
	for _, line := range p.ranked {
		line.Lock()
	}
}

func (p *gpioPins) Unlock() {
	for _, line := range p.ranked {
		line.Unlock()
	}
}

func (p *gpioPins) Drive(line Line, high bool) error {
	if high {
		return p.set(line, drivenHigh)
	}
	return p.set(line, drivenLow)
}

func (p *gpioPins) Release(line Line) error { return p.set(line, released) }
func (p *gpioPins) High(line Line) bool     { return bool(p.lines[line].Read()) }

func (p *gpioPins) set(which Line, state lineState) error {
	line := p.lines[which]
	var err error
	switch state {
	case line.state:
	case released:
		err = line.In(gpio.PullUp, gpio.NoEdge)
	default:
		err = line.Out(state == drivenHigh)
	}
	if err == nil {
		line.state = state
		return nil
	}
	consumer := line.Consumer()
	line.free() // periph would otherwise believe that the line is set up
	return explainLine(p.names[which], consumer, err)
}

func (l *sharedLine) free() {
	l.Close()
	l.state = unclaimed
}

func (p *gpioPins) Close() error {
	p.Lock()
	defer p.Unlock()
	for _, line := range p.lines {
		if line.users--; line.users == 0 {
			line.free()
		}
	}
	return nil
}

func explainLine(name, consumer string, err error) error {
	if !says(err, "resource busy") {
		return &Fault{fmt.Sprintf("cannot set line %s (%v)", name, err), "check the pins setting", err}
	}
	problem := "line " + name + " is in use"
	if consumer != "" {
		problem += fmt.Sprintf(" by %q", consumer)
	}
	return &Fault{problem, "stop the program or overlay that holds it (gpioinfo names it; it may be a running lcd2mqtt), or choose another line", err}
}
