package bridge

import (
	"slices"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers"
	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// composer lays a display's layers over each other and draws the result. It
// reuses its buffers, so a frame is good until the next.
type composer struct {
	*content
	picture *segments.Content
	frame   drivers.Frame

	blinking   bool
	blinkStart time.Duration // a blink starts with its lit half
	ticking    bool          // a clock or countdown is showing
}

func newComposer(c *content) *composer {
	return &composer{content: c, picture: c.panel.NewContent(), frame: drivers.Frame{Cells: c.panel.NewCells()}}
}

// compose returns the frame for now, and the time until it changes by itself.
func (c *composer) compose(now moment) (drivers.Frame, time.Duration) {
	next := c.stack(now)
	if !c.blinking {
		c.blinkStart = now.steady
	}
	softBlink := c.frame.Blink != 0 && !c.abilities.Blink
	c.blinking = softBlink || c.anyBlinks()
	age := now.steady - c.blinkStart
	c.picture.BlinkAge = age
	next = sooner(next, c.panel.Draw(c.frame.Cells, c.picture))
	if softBlink {
		half := time.Duration(float64(time.Second) / c.frame.Blink / 2)
		if age/half%2 == 1 {
			clear(c.frame.Cells)
		}
		next = sooner(next, half-age%half)
	}
	if !c.frame.Power {
		next = 0
	}
	return c.frame, next
}

// still returns the frame with all that blinks lit, and all that scrolls at its start.
func (c *composer) still(now moment) drivers.Frame {
	c.stack(now)
	for i := range c.picture.Fields {
		c.picture.Fields[i].Age, c.picture.Fields[i].HideColon = 0, false
	}
	c.picture.BlinkAge = 0
	c.panel.Draw(c.frame.Cells, c.picture)
	return c.frame
}

// farewell returns the frame to leave on the glass when the bridge stops.
func (c *composer) farewell(onStop OnStop, now moment) drivers.Frame {
	if c.still(now); onStop == StopKeep {
		return c.frame
	}
	c.blank()
	for i := range c.picture.Fields {
		c.picture.Fields[i].Missing = true
	}
	c.panel.Draw(c.frame.Cells, c.picture)
	c.frame.Blink, c.frame.Power = 0, c.frame.Power && onStop != StopOff
	return c.frame
}

// stack applies the layers from the bottom up, and returns the time until a
// clock or countdown next changes.
func (c *composer) stack(now moment) (next time.Duration) {
	for _, k := range c.keys {
		c.assign(k, &entry{value: initial(k)}, 0, now)
	}
	next = c.cover(&c.base, nil, now)
	if page := c.pages.current; page != nil {
		next = sooner(next, c.cover(&page.layer, page, now))
	}
	if c.night != nil && c.night.active {
		next = sooner(next, c.cover(&c.night.layer, nil, now))
	}
	if len(c.notifications) > 0 {
		next = sooner(next, c.cover(&c.notifications[0].layer, c.notifications[0], now))
	}
	c.ticking = next != 0
	return next
}

func (c *composer) cover(l *layer, t *turn, now moment) (next time.Duration) {
	if l.clear {
		c.blank()
	}
	for k, e := range l.entries {
		age := now.steady - e.since
		// A page that shares the glass scrolls once a turn, however often it is updated.
		if t != nil && (t.shown < age || len(c.pages.all) > 1) {
			age = t.shown
		}
		next = sooner(next, c.assign(k, e, age, now))
	}
	return next
}

func (c *composer) blank() {
	clear(c.picture.Fields)
	clear(c.picture.Icons)
	for i := range c.picture.Bars {
		c.picture.Bars[i] = segments.Hidden
	}
}

func (c *composer) assign(k *key, e *entry, age time.Duration, now moment) (next time.Duration) {
	switch k.kind {
	case fieldKey:
		v := &c.picture.Fields[k.index]
		next = c.fieldValue(v, k, e, now)
		v.Age = age
	case iconKey:
		c.picture.Icons[k.index] = e.icon
	case barKey:
		c.picture.Bars[k.index] = e.level
	case powerKey:
		c.frame.Power = e.level != 0
	case blinkKey:
		c.frame.Blink = e.level
	case contrastKey:
		c.frame.Contrast = int(e.level)
	case brightnessKey:
		c.frame.Brightness = int(e.level)
	case colorKey:
		c.frame.Color = e.color
	}
	return next
}

func (c *composer) anyBlinks() bool {
	for i := range c.picture.Fields {
		if c.picture.Fields[i].Blink {
			return true
		}
	}
	return slices.Contains(c.picture.Icons, segments.Blinking)
}

// fieldValue sets v to what an entry shows now, and returns the time until that changes.
func (g *glass) fieldValue(v *segments.Value, k *key, e *entry, now moment) time.Duration {
	if *v = e.field; e.timer == nil {
		return 0
	}
	return e.timer.show(v, g.panel.Fields[k.index], now)
}

// scrollTime returns how long the longest of a layer's fields takes to scroll once.
func (g *glass) scrollTime(l *layer, now moment) (longest time.Duration) {
	for k, e := range l.entries {
		if k.kind == fieldKey {
			var v segments.Value
			g.fieldValue(&v, k, e, now)
			longest = max(longest, g.panel.Fields[k.index].ScrollTime(v))
		}
	}
	return longest
}
