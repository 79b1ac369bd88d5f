package picture

import (
	"strings"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// barBox draws a bar as a battery, a signal gauge or a plain strip, as its kind,
// which is its label or name, suggests.
func barBox(bar segments.Bar, kind string) *box {
	kind = strings.ToLower(kind)
	switch {
	case strings.Contains(kind, "batt") || kind == "bat":
		return batteryBox(bar)
	case strings.Contains(kind, "signal") || strings.Contains(kind, "rssi") || strings.Contains(kind, "wifi"):
		return signalBox(bar)
	}
	pitch := min(18, max(4, 480/float64(bar.Steps)))
	b := stepsBox(bar, pitch, 16, bar.Outline)
	if bar.Outline {
		b.parts = append(b.parts, part{name: stepName(bar, 0), shape: frame(b.w, b.h)})
	}
	return b
}

// stepsBox draws a bar's steps in a row, with room for a frame if it is to have one.
func stepsBox(bar segments.Bar, pitch, height float64, framed bool) *box {
	inset, width := 0.0, pitch*0.76
	if framed {
		inset = 5
	}
	b := &box{w: pitch*float64(bar.Steps-1) + width + 2*inset, h: height + 2*inset}
	for step := range bar.Steps {
		s := rounded(inset+pitch*float64(step), inset, width, height, 1.2)
		b.parts = append(b.parts, part{name: stepName(bar, step+1), shape: s})
	}
	return b
}

func frame(w, h float64) shape {
	return rounded(0, 0, w, h, 4.5).without(rounded(2.5, 2.5, w-5, h-5, 2.2))
}

func batteryBox(bar segments.Bar) *box {
	b := stepsBox(bar, max(5, 44/float64(bar.Steps)), 16, true)
	outline := part{shape: join(frame(b.w, b.h), rounded(b.w-1, b.h/2-5, 5, 10, 1.5))}
	if bar.Outline {
		outline.name = stepName(bar, 0)
	}
	b.parts = append(b.parts, outline)
	b.w += 4
	return b
}

func signalBox(bar segments.Bar) *box {
	const pitch, width = 9, 6.5
	b := &box{h: iconSize - 2}
	if bar.Outline {
		mast := stroke(2.4, 9, b.h-1.2, 9, 12, 1.2, 1.2, 16.8, 1.2, 9, 12)
		b.parts = append(b.parts, part{name: stepName(bar, 0), shape: mast})
		b.w = 2 * pitch
	}
	for step := 1; step <= bar.Steps; step++ {
		height := 3 + (b.h-3)*float64(step)/float64(bar.Steps)
		b.parts = append(b.parts, part{name: stepName(bar, step), shape: rounded(b.w, b.h-height, width, height, 1.2)})
		b.w += pitch
	}
	b.w -= pitch - width
	return b
}
