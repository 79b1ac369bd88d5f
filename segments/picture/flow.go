package picture

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// rest arranges what the panel's own rows leave out, in rows of about the given
// width: symbols and bars, then fields with their units, then worded icons.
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
	for _, icon := range slices.SortedFunc(slices.Values(a.panel.Icons), byNumberedName) {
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
	if top := row(slices.Concat(icons, []*box{{gap: true}}, bars)...); len(icons)+len(bars) > 0 && top.w <= width*1.25 {
		width = max(width, top.w)
		return slices.Concat([]*box{top}, flow(fields, width, spread), flow(labels, width, spread))
	}
	return slices.Concat(flow(append(icons, bars...), width, spread), flow(fields, width, spread), flow(labels, width, spread))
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

// flow fills rows of at most the given width.
func flow(boxes []*box, width float64, set func(line []*box) *box) (rows []*box) {
	for len(boxes) > 0 {
		count := 1
		for count < len(boxes) && set(boxes[:count+1]).w <= width {
			count++
		}
		rows, boxes = append(rows, set(boxes[:count])), boxes[count:]
	}
	return rows
}

// spread sets boxes evenly across a row, and a single one at the right.
func spread(line []*box) *box {
	if len(line) == 1 {
		return row(&box{gap: true}, line[0])
	}
	var boxes []*box
	for _, b := range line {
		boxes = append(boxes, &box{gap: true}, b)
	}
	return row(boxes[1:]...)
}

// byNumberedName puts wheel2 before wheel10.
func byNumberedName(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), len(a)-len(b), cmp.Compare(a, b))
}
