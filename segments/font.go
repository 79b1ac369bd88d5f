package segments

import "strings"

// glyph is a set of strokes on a sixteen-segment digit. A digit with fewer
// segments has some of them tied together.
//
//	 a1 a2
//	f h j k b
//	 g1 g2
//	e l m n c
//	 d1 d2
type glyph uint32

const (
	segA1 glyph = 1 << iota
	segA2
	segB
	segC
	segD1
	segD2
	segE
	segF
	segG1
	segG2
	segH
	segJ
	segK
	segL
	segM
	segN
	point
	colon

	dash         = segG1 | segG2
	innerStrokes = segH | segJ | segK | segL | segM | segN
)

var segmentBits = map[string]glyph{
	"a": segA1 | segA2, "b": segB, "c": segC, "d": segD1 | segD2, "e": segE, "f": segF, "g": dash,
	"a1": segA1, "a2": segA2, "d1": segD1, "d2": segD2, "g1": segG1, "g2": segG2,
	"h": segH, "j": segJ, "k": segK, "l": segL, "m": segM, "n": segN, "dp": point, "colon": colon,
}

// upsideDown names each segment's place on a digit turned by 180 degrees.
var upsideDown = map[string]string{
	"a": "d", "b": "e", "c": "f", "d": "a", "e": "b", "f": "c", "g": "g",
	"a1": "d2", "a2": "d1", "d1": "a2", "d2": "a1", "g1": "g2", "g2": "g1",
	"h": "n", "j": "m", "k": "l", "l": "k", "m": "j", "n": "h",
}

// sevenFont has a letter in one case only where the other would read badly.
var sevenFont = font(map[rune]string{
	'0': "a b c d e f", '1': "b c", '2': "a b d e g", '3': "a b c d g", '4': "b c f g",
	'5': "a c d f g", '6': "a c d e f g", '7': "a b c", '8': "a b c d e f g", '9': "a b c d f g",
	'A': "a b c e f g", 'b': "c d e f g", 'C': "a d e f", 'c': "d e g", 'd': "b c d e g",
	'E': "a d e f g", 'F': "a e f g", 'G': "a c d e f", 'H': "b c e f g", 'h': "c e f g",
	'I': "e f", 'i': "e", 'J': "b c d e", 'K': "a c e f g", 'L': "d e f", 'M': "a b c e f",
	'n': "c e g", 'O': "a b c d e f", 'o': "c d e g", 'P': "a b e f g", 'q': "a b c f g",
	'r': "e g", 'S': "a c d f g", 't': "d e f g", 'U': "b c d e f", 'u': "c d e",
	'V': "b c d e f", 'v': "c d e", 'W': "b d f", 'X': "b c e f g", 'y': "b c d f g", 'Z': "a b d e g",
	' ': "", '-': "g", '_': "d", '=': "d g", '°': "a b f g", '\'': "b", '`': "f", '"': "b f",
	'(': "a d e f", ')': "a b c d", '[': "a d e f", ']': "a b c d", '{': "a d e f", '}': "a b c d",
	'?': "a b e g", '!': "b", '/': "b e g", '\\': "c f g", '|': "e f", '^': "a b f", '~': "a",
	'<': "d e g", '>': "c d g",
})

// fourteenFont is in capitals. Numerals keep their seven-segment shapes.
var fourteenFont = font(map[rune]string{
	'A': "a b c e f g", 'B': "a b c d g2 j m", 'C': "a d e f", 'D': "a b c d j m", 'E': "a d e f g",
	'F': "a e f g1", 'G': "a c d e f g2", 'H': "b c e f g", 'I': "a d j m", 'J': "b c d e",
	'K': "e f g1 k n", 'L': "d e f", 'M': "b c e f h k", 'N': "b c e f h n", 'O': "a b c d e f",
	'P': "a b e f g", 'Q': "a b c d e f n", 'R': "a b e f g n", 'S': "a c d g2 h", 'T': "a j m",
	'U': "b c d e f", 'V': "e f k l", 'W': "b c e f l n", 'X': "h k l n", 'Y': "h k m", 'Z': "a d k l",
	'+': "g j m", '*': "g h j k l m n", '/': "k l", '\\': "h n", '|': "j m", '<': "k n", '>': "h l",
	'(': "k n", ')': "h l", '\'': "j", '`': "h", '"': "f j", '^': "l n", '?': "a b g2 m", '!': "j",
	'%': "c f k l", '$': "a c d f g j m", '#': "b c d g j m", '@': "a b d e f g2 j", '&': "a d e g1 h k n", ';': "j l",
})

// sixteenFont holds the characters that gain from split top and bottom strokes.
var sixteenFont = font(map[rune]string{
	'°': "a1 f g1 j", '%': "a1 f g1 j k l m g2 c d2", '[': "a2 j m d2", ']': "a1 j m d1",
	'{': "a2 j g1 m d2", '}': "a1 j g2 m d1", '&': "a1 h j g1 e d n",
})

func font(shapes map[rune]string) map[rune]glyph {
	glyphs := make(map[rune]glyph, len(shapes))
	for r, names := range shapes {
		glyphs[r] = strokes(names)
	}
	return glyphs
}

func strokes(names string) glyph {
	var g glyph
	for name := range strings.FieldsSeq(names) {
		g |= segmentBits[name]
	}
	return g
}
