package segments

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// plainer spells the characters that have no accent to drop. Compatibility
// decomposition would do more, but it turns 10² into 102.
var plainer = map[rune]string{
	'℃': "°C", '℉': "°F", 'º': "°", '˚': "°", '−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '…': "...",
	'‘': "'", '’': "'", '´': "'", '“': `"`, '”': `"`, '„': `"`, 'µ': "u", 'μ': "u", '×': "x",
	'ß': "ss", 'æ': "ae", 'Æ': "AE", 'œ': "oe", 'Œ': "OE", 'ø': "o", 'Ø': "O",
	'ł': "l", 'Ł': "L", 'đ': "d", 'Đ': "D", 'ð': "d", 'Ð': "D", 'ı': "i", 'þ': "th", 'Þ': "Th",
}

// fold drops accents and invisible characters, and makes every space a plain one.
func fold(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' && r != '°' }) {
		return s
	}
	var b strings.Builder
	for _, r := range norm.NFD.String(width.Fold.String(s)) {
		switch plain, ok := plainer[r]; {
		case ok:
			b.WriteString(plain)
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case !unicode.In(r, unicode.Mn, unicode.Cf):
			b.WriteRune(r)
		}
	}
	return b.String()
}

type folding struct{ text, plain string }

// fold returns a field's folded text. It is kept, since folding allocates, and
// text that scrolls or blinks is drawn again and again.
func (c *Content) fold(field int) string {
	if len(c.folded) != len(c.Fields) {
		c.folded = make([]folding, len(c.Fields))
	}
	f := &c.folded[field]
	if text := c.Fields[field].Text; text != f.text {
		*f = folding{text, fold(text)}
	}
	return f.plain
}
