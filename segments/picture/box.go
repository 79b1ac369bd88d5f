package picture

// spacing is the room between two boxes.
const spacing = 14

// part is what one name lights. One without a name is printed on the glass.
type part struct {
	name  string
	shape shape
	label *label // in place of a shape
	area  shape  // where a click counts, if that is more than the shape
}

func (p part) place(scale, x, y float64) part {
	p.shape, p.area = p.shape.place(scale, x, y), p.area.place(scale, x, y)
	if l := p.label; l != nil {
		p.label = &label{l.text, point{l.at.x*scale + x, l.at.y*scale + y}, l.size * scale, l.width * scale}
	}
	return p
}

// box is a rectangle of the picture. It holds parts, or other boxes in a row or a stack.
type box struct {
	w, h    float64 // the least that it needs
	parts   []part
	boxes   []*box
	stacked bool
	gap     bool   // takes a share of the room that is left over
	rule    string // the name of a line as long as the room allows
}

func (b *box) scaled(scale float64) *box {
	b.w, b.h = b.w*scale, b.h*scale
	for i, p := range b.parts {
		b.parts[i] = p.place(scale, 0, 0)
	}
	return b
}

func row(boxes ...*box) *box   { return group(false, boxes) }
func stack(boxes ...*box) *box { return group(true, boxes) }

func group(stacked bool, boxes []*box) *box {
	g := &box{boxes: boxes, stacked: stacked}
	length, breadth := 0.0, 0.0
	for i, b := range boxes {
		along, across := g.axes(b.w, b.h)
		length, breadth = length+g.spaceBefore(i)+along, max(breadth, across)
	}
	g.w, g.h = g.axes(length, breadth)
	return g
}

// axes converts between x and y, and along and across the group.
func (b *box) axes(x, y float64) (float64, float64) {
	if b.stacked {
		return y, x
	}
	return x, y
}

func (b *box) spaceBefore(i int) float64 {
	switch {
	case i == 0, i == 1 && b.boxes[0].gap, b.boxes[i].gap && (b.stacked || i == len(b.boxes)-1):
		return 0 // only a gap between two boxes of a row takes room of its own
	case b.stacked && max(b.boxes[i-1].h, b.boxes[i].h) <= unitSize:
		return spacing / 2 // lines of text
	}
	return spacing
}

// render appends the box's parts, set in a rectangle of at least its size.
func (b *box) render(parts []part, x, y, w, h float64) []part {
	if b.rule != "" {
		return append(parts, part{name: b.rule, shape: rounded(x, y+(h-b.h)/2, w, b.h, b.h/2), area: area(w, h+spacing).place(1, x, y-spacing/2)})
	}
	for _, p := range b.parts {
		parts = append(parts, p.place(1, x+(w-b.w)/2, y+(h-b.h)/2))
	}
	spare, _ := b.axes(w-b.w, h-b.h)
	_, breadth := b.axes(w, h)
	stretching := 0.0
	for _, child := range b.boxes {
		if b.stretches(child) {
			stretching++
		}
	}
	at := 0.0
	if stretching == 0 {
		at = spare / 2
	}
	for i, child := range b.boxes {
		at += b.spaceBefore(i)
		length, _ := b.axes(child.w, child.h)
		if b.stretches(child) {
			length += spare / stretching
		}
		dx, dy := b.axes(at, 0)
		childW, childH := b.axes(length, breadth)
		parts = child.render(parts, x+dx, y+dy, childW, childH)
		at += length
	}
	return parts
}

func (b *box) stretches(child *box) bool { return child.gap || child.rule != "" && !b.stacked }
