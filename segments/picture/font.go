package picture

import (
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// em is the font size that glyphs are loaded at, in sfnt's units.
const em = fixed.Int26_6(1 << 12)

// labelFont reads its glyphs from the embedded file as they are needed.
var labelFont = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(gobold.TTF)
	if err != nil {
		panic(err) // the file is part of the program
	}
	return f
})

// label is a line of text, whose baseline starts at a point.
type label struct {
	text        string
	at          point
	size, width float64
}

// glyphOf returns a character's glyph and its width at size 1. A character that
// the font lacks gets the font's empty box, and room for a browser to do better.
func glyphOf(buffer *sfnt.Buffer, r rune) (sfnt.GlyphIndex, float64) {
	index, err := labelFont().GlyphIndex(buffer, r)
	if err != nil || index == 0 {
		return 0, 1
	}
	advance, err := labelFont().GlyphAdvance(buffer, index, em, font.HintingNone)
	if err != nil {
		return 0, 1
	}
	return index, float64(advance) / float64(em)
}

// textLength returns the width of text at size 1.
func textLength(text string) (length float64) {
	var buffer sfnt.Buffer
	for _, r := range text {
		_, width := glyphOf(&buffer, r)
		length += width
	}
	return length
}

// outline returns the label's letters as polygons.
func (l *label) outline() (s shape) {
	var buffer sfnt.Buffer
	x := l.at.x
	for _, r := range l.text {
		index, width := glyphOf(&buffer, r)
		if steps, err := labelFont().LoadGlyph(&buffer, index, em, nil); err == nil {
			s = append(s, flatten(steps).place(l.size/float64(em), x, l.at.y)...)
		}
		x += width * l.size
	}
	return s
}

// flatten turns a TrueType outline's curves into short lines.
func flatten(steps sfnt.Segments) (s shape) {
	at := func(p fixed.Point26_6) point { return point{float64(p.X), float64(p.Y)} }
	for _, step := range steps {
		if step.Op == sfnt.SegmentOpMoveTo {
			s = append(s, nil)
		}
		polygon := &s[len(s)-1]
		if step.Op != sfnt.SegmentOpQuadTo {
			*polygon = append(*polygon, at(step.Args[0]))
			continue
		}
		a, b, c := (*polygon)[len(*polygon)-1], at(step.Args[0]), at(step.Args[1])
		*polygon = append(*polygon, point{(a.x + 2*b.x + c.x) / 4, (a.y + 2*b.y + c.y) / 4}, c)
	}
	return s
}
