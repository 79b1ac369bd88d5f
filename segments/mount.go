package segments

import (
	"fmt"
	"slices"
)

// Rewire returns the panel with its rows, in rising order, on the given SEG
// lines and its columns on the given COM lines. An empty list changes nothing.
func (p *Panel) Rewire(segs, coms []int) (*Panel, error) {
	columns := 0
	for _, r := range p.rows {
		columns = max(columns, len(r.names))
	}
	if err := checkLines("segs", "SEG", segs, len(p.rows), "rows", maxSeg); err != nil {
		return nil, err
	}
	if err := checkLines("coms", "COM", coms, columns, "columns", maxCommons-1); err != nil {
		return nil, err
	}
	q := p.clone()
	if len(coms) > 0 {
		q.Commons = slices.Max(coms) + 1
	}
	for i := range q.rows {
		r := &q.rows[i]
		if len(segs) > 0 {
			r.seg = segs[i]
		}
		if len(coms) > 0 {
			moved := make([][]string, q.Commons)
			for column, names := range r.names {
				moved[coms[column]] = names
			}
			r.names = moved
		}
	}
	q.index()
	return q, nil
}

func checkLines(key, kind string, lines []int, need int, unit string, highest int) error {
	if len(lines) > 0 && len(lines) < need {
		return fmt.Errorf("%s lists %d lines, but the panel has %d %s", key, len(lines), need, unit)
	}
	for i, line := range lines {
		if line < 0 || line > highest {
			return fmt.Errorf("%s: %d is not a %s line from 0 to %d", key, line, kind, highest)
		}
		if slices.Contains(lines[:i], line) {
			return fmt.Errorf("%s lists %s%d twice", key, kind, line)
		}
	}
	return nil
}

// Rotate returns the panel turned by 180 degrees. Its names stay with their cells.
func (p *Panel) Rotate() *Panel {
	q := p.clone()
	q.Rotated = !p.Rotated
	q.index()
	return q
}

// clone copies the parts that index and Rewire write to.
func (p *Panel) clone() *Panel {
	q := *p
	q.rows = slices.Clone(p.rows)
	q.Bars = slices.Clone(p.Bars)
	q.Fields = make([]*Field, len(p.Fields))
	for i, f := range p.Fields {
		q.Fields[i] = new(*f)
	}
	return &q
}
