// Package bridge turns MQTT messages into frames: it holds the topics, the
// payloads' meaning, and what each display shows over time.
package bridge

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rs/zerolog"
)

// stopWait bounds the wait for a bus that hangs.
const stopWait = 3 * time.Second

// Broker is the connection to MQTT. None of its methods may block. It keeps the
// subscriptions across a reconnect, and calls Receive and Republish.
type Broker interface {
	Subscribe(filters ...string)
	Unsubscribe(filters ...string)
	Publish(topic string, payload []byte, retain bool)
	// Connections counts the connections so far. It is at least 1 during Receive.
	Connections() int
}

// Store keeps each display's content across a restart. Save must not block.
type Store interface {
	Load(display string) []byte
	Save(display string, data []byte)
}

// Options are what a Bridge needs. All must be set.
type Options struct {
	Prefix  string
	Broker  Broker
	Store   Store
	Now     func() time.Time // the wall clock, in the displays' time zone
	Observe func(Status)     // called at each change; it must not block
	Log     zerolog.Logger
}

// Bridge runs a set of displays. Call Put, Remove and Close from one goroutine;
// the other methods are safe from any.
type Bridge struct {
	options Options
	started time.Time
	buses   map[string]chan struct{}

	mu       sync.RWMutex
	displays map[string]*display
	routes   routes
}

// New returns a bridge with no displays.
func New(options Options) *Bridge {
	return &Bridge{options: options, started: time.Now(), buses: map[string]chan struct{}{}, displays: map[string]*display{}}
}

func (b *Bridge) now() moment {
	return moment{steady: time.Since(b.started), wall: b.options.Now().Round(0)}
}

// bus returns the token that writers on one bus share. "" is a bus of its own.
func (b *Bridge) bus(name string) chan struct{} {
	if name == "" || b.buses[name] == nil {
		b.buses[name] = make(chan struct{}, 1)
	}
	return b.buses[name]
}

// Put starts a display. One of the same name hands over its content and its
// chip, with no gap on the glass; use Remove first if the chip is another.
func (b *Bridge) Put(config Config) error {
	d, err := b.newDisplay(config)
	if err != nil {
		return err
	}
	b.mu.Lock()
	old := b.displays[config.Name]
	if old != nil {
		old.stop <- false
		<-old.done
	}
	d.start(old)
	b.displays[config.Name] = d
	b.reroute(old)
	b.mu.Unlock()
	b.options.Broker.Subscribe(d.filters...)
	return nil
}

// Remove stops displays, and leaves on each glass what its OnStop says.
func (b *Bridge) Remove(names ...string) {
	var leaving []*display
	b.mu.Lock()
	for _, name := range names {
		if d := b.displays[name]; d != nil {
			d.stop <- true
			<-d.done
			delete(b.displays, name)
			leaving = append(leaving, d)
		}
	}
	b.reroute(leaving...)
	b.mu.Unlock()
	var waits sync.WaitGroup
	for _, d := range leaving {
		waits.Go(func() {
			select {
			case <-d.writer.done:
			case <-time.After(stopWait):
				d.log.Warn().Msg("the bus hangs: the glass may still show its last content")
			}
		})
	}
	waits.Wait()
}

// Close removes every display.
func (b *Bridge) Close() {
	b.Remove(slices.Collect(maps.Keys(b.displays))...)
}

// reroute indexes the displays, and drops the subscriptions that only the gone ones had.
func (b *Bridge) reroute(gone ...*display) {
	b.routes = newRoutes(b.displays)
	var unused []string
	for _, d := range gone {
		if d != nil {
			unused = append(unused, slices.DeleteFunc(slices.Clone(d.filters), func(f string) bool { return b.routes.filters[f] })...)
		}
	}
	if len(unused) > 0 {
		b.options.Broker.Unsubscribe(unused...)
	}
}

// address splits a topic under the prefix into a display's or group's name and the rest.
func (b *Bridge) address(topic string) (name, path string) {
	if rest, ok := strings.CutPrefix(topic, b.options.Prefix); ok && strings.HasPrefix(rest, "/") {
		name, path, _ = strings.Cut(rest[1:], "/")
	}
	return name, path
}

// Receive takes a message from the broker, and keeps payload. It waits only
// while a display works through earlier messages, never for a bus.
func (b *Bridge) Receive(topic string, payload []byte, retained bool) {
	b.mu.RLock()
	defer b.mu.RUnlock()
	name, _ := b.address(topic)
	m := delivery{topic: topic, data: payload, retained: retained, connection: b.options.Broker.Connections()}
	for _, d := range b.routes.find(name, topic) {
		d.inbox <- m
	}
}

// Submit applies a payload as if it had come on one of a display's topics, such
// as "set" or "page/time", and returns the refusal, if any.
func (b *Bridge) Submit(display, path string, payload []byte) error {
	answer := make(chan error, 1)
	b.mu.RLock()
	d := b.displays[display]
	if d != nil {
		d.inbox <- delivery{topic: b.options.Prefix + "/" + display + "/" + path, data: payload, answer: answer}
	}
	b.mu.RUnlock()
	if d == nil {
		return fmt.Errorf("there is no display %q", display)
	}
	return <-answer
}

// Republish sends each display's retained topics again, as is due after a connect.
func (b *Bridge) Republish() {
	b.mu.RLock()
	defer b.mu.RUnlock()
	for _, d := range b.displays {
		signal(d.republish)
	}
}

// Ping returns once every display has shown that it is running, for a watchdog.
func (b *Bridge) Ping() {
	b.mu.RLock()
	defer b.mu.RUnlock()
	for _, d := range b.displays {
		d.ping <- struct{}{}
	}
}
