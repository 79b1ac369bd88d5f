package chip

// Frame is all that a chip shows at one moment.
type Frame struct {
	// Cells has an element a SEG line, with bit n for COMn. It may be shorter
	// than the chip; cells that the chip lacks are ignored.
	Cells []uint16
	// Power off also stops the oscillator where the chip can, and darkens a
	// backlight.
	Power bool
	// Blink is in Hz: 0, 0.5, 1 or 2.
	Blink float64
	// Contrast and Brightness run from 0 to 100; more is darker, and brighter.
	// Brightness 0 turns an LED display off.
	Contrast, Brightness int
	// Color is the red, green and blue of a backlight.
	Color [3]uint8
}

// Abilities says which parts of a Frame a chip obeys, beside Cells and Power.
type Abilities struct {
	Blink, Contrast bool
	Brightness      bool // of an LED chip or a backlight
	Color, LED      bool
}

// Mode is one duty at which a chip can run.
type Mode struct {
	Commons int
	Segs    []int    // in rising order
	Biases  []string // such as "1/3", the default first; none for an LED chip
}

// Span returns the SEG lines from first to last.
func Span(first, last int) []int {
	segs := make([]int, 0, last-first+1)
	for seg := first; seg <= last; seg++ {
		segs = append(segs, seg)
	}
	return segs
}

// Step returns the nearest of the steps 0 to top for a percentage.
func Step(percent, top int) byte {
	return byte((percent*top + 50) / 100)
}

// BlinkCode returns the two bits that all the chips that blink use for a rate.
func BlinkCode(hz float64) byte {
	switch {
	case hz >= 1.5:
		return 1
	case hz >= 0.75:
		return 2
	case hz > 0:
		return 3
	}
	return 0
}

// If returns bits when set is true, and otherwise 0.
func If(set bool, bits byte) byte {
	if set {
		return bits
	}
	return 0
}
