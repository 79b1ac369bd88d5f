package picture

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// margin is the room between the picture's edge and its parts, with the bezel.
const margin = 28

// scene is a glass, the right way up, as parts in a rectangle.
type scene struct {
	w, h  float64
	parts []part
}

// arranger hands out each field, icon and bar of a panel once.
type arranger struct {
	panel *segments.Panel
	taken map[string]bool
}

func newScene(p *segments.Panel) scene {
	a := arranger{p, map[string]bool{}}
	var rows []*box
	for _, item := range p.Layout.Rows {
		rows = append(rows, a.item(item, false))
	}
	glass := stack(append(rows, a.rest(stack(rows...).w)...)...)
	w, h := math.Ceil(glass.w), math.Ceil(glass.h)
	return scene{w + 2*margin, h + 2*margin, glass.render(nil, margin, margin, w, h)}
}

func (a arranger) item(item segments.Item, stacked bool) *box {
	switch {
	case item.Name != "":
		return a.take(item.Name, false)
	case item.Items == nil:
		return &box{gap: true}
	case item.Ring:
		for _, icon := range item.Items {
			a.taken[icon.Name] = true
		}
		return ringBox(item.Items)
	}
	var boxes []*box
	for _, child := range item.Items {
		boxes = append(boxes, a.item(child, !stacked))
	}
	return group(stacked, boxes)
}

// take draws a field, icon or bar. A minor field is smaller, unless it has a size.
func (a arranger) take(name string, minor bool) *box {
	p := a.panel
	a.taken[name] = true
	size := float64(p.Layout.Sizes[name]) / 100
	label := p.Layout.Labels[name]
	if i := slices.IndexFunc(p.Bars, func(b segments.Bar) bool { return b.Name == name }); i >= 0 {
		return barBox(p.Bars[i], cmp.Or(label, name)).scaled(cmp.Or(size, 1))
	}
	i := slices.IndexFunc(p.Fields, func(f *segments.Field) bool { return f.Name == name })
	if i < 0 {
		return iconBox(p, name).scaled(cmp.Or(size, 1))
	}
	if minor {
		size = cmp.Or(size, 0.65)
	}
	digits := fieldBox(p.Fields[i]).scaled(cmp.Or(size, 1))
	if len(p.Fields) > 2 && p.Layout.Rows == nil {
		label = cmp.Or(label, name)
	}
	if label == "" {
		return digits
	}
	return stack(row(labelBox("", label, labelSize), &box{gap: true}), digits)
}

// rest arranges what the panel's own rows leave out, in rows of about the given
// width: bars, then fields with their units, then the other icons.
func (a arranger) rest(width float64) []*box {
	var bars, fields, icons []*box
	for _, bar := range a.panel.Bars {
		if !a.taken[bar.Name] {
			bars = append(bars, a.take(bar.Name, false))
		}
	}
	for i, f := range a.panel.Fields {
		if !a.taken[f.Name] {
			fields = append(fields, a.withUnits(f, a.take(f.Name, i > 0)))
		}
	}
	var labels []*box
	for _, icon := range a.panel.Icons {
		if a.taken[icon] {
			continue
		}
		if b := a.take(icon, false); b.rule == "" && b.parts[0].label == nil {
			icons = append(icons, b)
		} else {
			labels = append(labels, b)
		}
	}
	covered := 0.0
	for _, b := range slices.Concat(bars, fields, icons, labels) {
		width = max(width, b.w)
		covered += (b.w + spacing) * (b.h + spacing)
	}
	width = max(width, math.Sqrt(covered*1.8)) // a landscape glass, however much is on it
	return slices.Concat(flow(append(icons, bars...), width), flow(fields, width), flow(labels, width))
}

// withUnits stacks a field's unit icons beside it, three to a column.
func (a arranger) withUnits(f *segments.Field, digits *box) *box {
	var units []*box
	for _, unit := range slices.Sorted(maps.Keys(f.Units)) {
		if icon := f.Units[unit]; !a.taken[icon] {
			units = append(units, a.take(icon, false))
		}
	}
	boxes := []*box{digits}
	for column := range slices.Chunk(units, 3) {
		boxes = append(boxes, stack(slices.Insert(column, 0, &box{gap: true})...))
	}
	return row(boxes...)
}

// flow fills rows of at most the given width, and spreads each row out.
func flow(boxes []*box, width float64) (rows []*box) {
	for len(boxes) > 0 {
		count, used := 1, boxes[0].w
		for count < len(boxes) && used+2*spacing+boxes[count].w <= width {
			used += 2*spacing + boxes[count].w
			count++
		}
		line := []*box{boxes[0]}
		for _, b := range boxes[1:count] {
			line = append(line, &box{gap: true, w: spacing}, b)
		}
		rows, boxes = append(rows, row(line...)), boxes[count:]
	}
	return rows
}
