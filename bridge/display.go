package bridge

import (
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/rs/zerolog"
)

// inboxSize is how many messages may wait, and how many are applied before the
// next picture is drawn.
const inboxSize = 64

// delivery is a message on its way to a display.
type delivery struct {
	topic      string
	data       []byte
	retained   bool
	connection int          // see Broker
	answer     chan<- error // nil if nobody waits
}

// display is the goroutine that owns one display's content. It waits for
// neither the bus nor the broker.
type display struct {
	bridge   *Bridge
	config   Config
	log      zerolog.Logger
	composer *composer
	writer   *writer
	reporter reporter
	filters  []string

	inbox     chan delivery
	republish chan struct{}
	ping      chan struct{}
	stop      chan bool // true if the display is leaving, false if another takes over
	done      chan struct{}
}

func (b *Bridge) newDisplay(config Config) (*display, error) {
	c, err := newContent(config, b.now())
	if err != nil {
		return nil, err
	}
	d := &display{
		bridge: b, config: config, log: b.options.Log.With().Str("display", config.Name).Logger(), composer: newComposer(c),
		inbox: make(chan delivery, inboxSize), republish: make(chan struct{}, 1),
		ping: make(chan struct{}), stop: make(chan bool), done: make(chan struct{}),
	}
	d.writer = newWriter(config, b.bus(config.Output.BusName()), d.log)
	d.reporter = newReporter(d)
	for _, name := range d.names() {
		for _, path := range []string{"set/#", "page/#", "notify"} {
			d.filters = append(d.filters, b.options.Prefix+"/"+name+"/"+path)
		}
	}
	for _, binding := range c.bindings {
		if !slices.Contains(d.filters, binding.topic) {
			d.filters = append(d.filters, binding.topic)
		}
	}
	return d, nil
}

// names returns the names that the display answers to.
func (d *display) names() []string { return append([]string{d.config.Name}, d.config.Groups...) }

// start restores the content, and has its frame waiting before the writer runs.
// It takes over from old, unless that is nil.
func (d *display) start(old *display) {
	if data := d.bridge.options.Store.Load(d.config.Name); data != nil {
		if err := d.composer.restore(data, d.bridge.now()); err != nil {
			d.log.Warn().Err(err).Msg("cannot read the stored content: starting blank")
		}
	}
	var previous *writer
	if old != nil {
		previous = old.writer
		d.composer.inherit(old.composer.content, old.config.Groups, d.bridge.now())
	}
	d.update()
	go d.writer.run(previous)
	go d.run()
}

func (d *display) run() {
	defer close(d.done)
	timer := time.NewTimer(0)
	defer timer.Stop()
	for {
		if next := d.update(); next > 0 {
			timer.Reset(next)
		} else {
			timer.Stop()
		}
		select {
		case first := <-d.inbox:
			d.receive(first)
		case <-timer.C:
		case <-d.ping:
		case <-d.writer.changed:
			d.composer.news = true
		case <-d.republish:
			d.reporter.forget()
			d.composer.news = true
		case leaving := <-d.stop:
			d.finish(leaving)
			return
		}
	}
}

// update draws the glass as of now, and returns the time until it is next due.
func (d *display) update() time.Duration {
	now := d.bridge.now()
	event := d.composer.advance(now)
	frame, tick := d.composer.compose(now)
	d.writer.show(frame)
	runtime.Gosched() // the glass comes first: the writer would otherwise wait for the report
	return sooner(sooner(event, tick), d.reporter.report(now))
}

// receive applies a message, and those that are waiting behind it.
func (d *display) receive(first delivery) {
	now := d.bridge.now()
	d.composer.advance(now)
	d.apply(first, now)
	for range len(d.inbox) {
		d.apply(<-d.inbox, now)
	}
}

func (d *display) apply(m delivery, now moment) {
	if cmd, ok := d.command(m); ok {
		out := d.composer.obey(cmd, now)
		d.reporter.answer(m.topic, out, now)
		if m.answer != nil {
			m.answer <- out.err
		}
	}
	if out, bound := d.composer.feed(m, now); bound {
		d.reporter.answer(m.topic, out, now)
	}
}

// command recognises a message on one of the display's own topics.
func (d *display) command(m delivery) (command, bool) {
	name, path := d.bridge.address(m.topic)
	cmd := command{delivery: m, path: path}
	if name != d.config.Name {
		cmd.group = name
	}
	verb, _, _ := strings.Cut(path, "/")
	ours := name == d.config.Name || slices.Contains(d.config.Groups, name)
	return cmd, ours && (verb == "set" || verb == "page" || path == "notify" || m.answer != nil)
}

func (d *display) finish(leaving bool) {
	if len(d.inbox) > 0 {
		d.receive(<-d.inbox)
	}
	now := d.bridge.now()
	d.composer.advance(now)
	d.reporter.finish(leaving, now)
	if leaving {
		d.writer.show(d.composer.farewell(d.config.OnStop, now))
	}
	close(d.writer.stop)
}
