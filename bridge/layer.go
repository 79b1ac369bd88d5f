package bridge

import (
	"maps"
	"time"
)

// entry is a value in a layer.
type entry struct {
	value
	since   time.Duration // when its text last changed, on the steady clock
	expires deadline
	binding string // the id of the binding that it came from
}

// layer is the base content, a page, a notification or the night. It covers
// only the keys that it has, unless it is clear.
type layer struct {
	entries map[*key]*entry
	clear   bool
}

func newLayer() layer { return layer{entries: map[*key]*entry{}} }

// put stores a value. The same text again scrolls on from where it is.
func (l *layer) put(k *key, e entry, now moment) {
	e.since = now.steady
	if old := l.entries[k]; old != nil && old.field.Text == e.field.Text {
		e.since = old.since
	}
	l.entries[k] = &e
}

// merge applies a message to the base content.
func (l *layer) merge(m *message, now moment) {
	if m.clear {
		maps.DeleteFunc(l.entries, func(k *key, _ *entry) bool { _, named := m.values[k]; return k.isContent() && !named })
	}
	for k, val := range m.values {
		e := entry{value: val}
		if k.isContent() {
			e.expires = now.after(m.expire)
		}
		l.put(k, e, now)
	}
}

// replace makes the layer hold a message and nothing else.
func (l *layer) replace(m *message, now moment) {
	maps.DeleteFunc(l.entries, func(k *key, _ *entry) bool { _, named := m.values[k]; return !named })
	for k, val := range m.values {
		l.put(k, entry{value: val}, now)
	}
	l.clear = m.clear
}

// expire turns the values that are due into missing ones. It reports whether
// there were any, and the time until the next.
func (l *layer) expire(now moment) (expired bool, next time.Duration) {
	for _, e := range l.entries {
		if e.expires.due(now) {
			e.value, e.expires, expired = missingValue, deadline{}, true
		}
		next = sooner(next, e.expires.wait(now))
	}
	return expired, next
}
