package segments_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// wiring writes a panel with one field, x, from a sketch of it: 8 is a whole
// digit, 1 a half digit, 2 a clock's first digit, 5 one for 0 and 5, X and W have 14 and 16
// segments, and . : - are a point, a colon and a sign of its own.
func wiring(sketch string, more ...string) string {
	var cells []string
	digit := 0
	for _, r := range sketch {
		parts, isDigit := map[rune]string{
			'8': "a b c d e f g", '1': "b+c", '2': "a+d+e+g b c", '5': "a+c+d+f b+e g",
			'X': "a b c d e f g1 g2 h j k l m n", 'W': "a1 a2 b c d1 d2 e f g1 g2 h j k l m n",
		}[r]
		switch {
		case isDigit:
			digit++
		case r == '-':
			cells = append(cells, "x.minus")
		default:
			parts = map[rune]string{'.': "dp", ':': "colon"}[r]
		}
		for part := range strings.FieldsSeq(parts) {
			name := fmt.Sprintf("x.%d", digit)
			cells = append(cells, name+strings.ReplaceAll(part, "+", "+"+name))
		}
	}
	file := "wiring:\n"
	for i, row := range slices.Collect(slices.Chunk(append(cells, more...), 4)) {
		file += fmt.Sprintf("  %d: [%s]\n", i, strings.Join(row, ", "))
	}
	return file
}

func parse(t failer, file string) *segments.Panel {
	t.Helper()
	p, err := segments.Parse("glass.yaml", []byte(file))
	if err != nil {
		t.Fatalf("%v\n%s", err, file)
	}
	return p
}

func lit(p *segments.Panel, v segments.Value) []string {
	content, cells := p.NewContent(), p.NewCells()
	content.Fields[0] = v
	p.Draw(cells, content)
	return p.Lit(cells)
}

// shapes is how a person reads a seven-segment digit. The numerals are those of
// the Adafruit and ESPHome drivers.
var shapes = map[string]string{
	"": "_", "abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5", "acdefg": "6", "abc": "7",
	"abcdefg": "8", "abcdfg": "9", "g": "-", "def": "L", "abfg": "°", "adef": "C", "aefg": "F", "cdeg": "o", "bcefg": "H",
	"adefg": "E", "abefg": "P", "abcefg": "A", "ceg": "n", "eg": "r", "cefg": "h", "bcdeg": "d", "cdefg": "b",
}

// read says what a person sees: _ for a blank digit, ? for no known shape, and
// ~ for the field's own sign.
func read(p *segments.Panel, names []string) string {
	var b strings.Builder
	if slices.Contains(names, "x.minus") {
		b.WriteString("~")
	}
	for digit := 1; digit <= len(p.Fields[0].Digits); digit++ {
		has := func(part string) bool { return slices.Contains(names, fmt.Sprintf("x.%d%s", digit, part)) }
		strokes := strings.Join(slices.DeleteFunc(strings.Split("abcdefg", ""), func(s string) bool { return !has(s) }), "")
		if shape, ok := shapes[strokes]; ok {
			b.WriteString(shape)
		} else {
			b.WriteString("?")
		}
		if has("dp") {
			b.WriteString(".")
		}
		if has("colon") {
			b.WriteString(":")
		}
	}
	return b.String()
}

func shows(t *testing.T, sketch string, v segments.Value, want string) {
	t.Helper()
	p := parse(t, wiring(sketch))
	if got := read(p, lit(p, v)); got != want {
		t.Errorf("%+v on %s shows %s, want %s", v, sketch, got, want)
	}
}
