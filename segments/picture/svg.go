package picture

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"math"
	"strconv"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// svgEffects never varies, so pictures on one page may share its ids.
const svgEffects = `<defs>
<linearGradient id="glass-sheen" x2=".25" y2="1"><stop stop-color="#fff" stop-opacity=".16"/><stop offset=".5" stop-color="#888" stop-opacity="0"/><stop offset="1" stop-opacity=".08"/></linearGradient>
<filter id="glass-shadow" x="-50%" y="-50%" width="200%" height="200%" color-interpolation-filters="sRGB"><feDropShadow dx="1.4" dy="1.8" stdDeviation=".9" flood-opacity=".22"/></filter>
<filter id="glass-glow" x="-50%" y="-50%" width="200%" height="200%" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="3.5"/><feBlend in="SourceGraphic"/></filter>
</defs>
`

// SVG draws the glass. Each segment, icon and step is one element whose data-name
// is its name in the wiring, and whose class is "on" while it is lit. Colours and
// opacities are attributes, so a page's style sheet can override them.
func SVG(p *segments.Panel, cells []uint16, look Look) []byte {
	s, lit := newScene(p), litSet(p, cells)
	glass, ink := look.colors()
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" class="glass" role="img" aria-label="%s" width="%g" height="%g" viewBox="0 0 %[2]g %[3]g">`+"\n",
		escape(p.Title), s.w, s.h)
	b.WriteString(svgEffects)
	fmt.Fprintf(&b, `<rect width="%g" height="%g" rx="%d" fill="%s"/>`+"\n", s.w, s.h, bezelRadius, hex(bezelColor))
	for _, fill := range []string{hex(glass), "url(#glass-sheen) none"} {
		fmt.Fprintf(&b, `<rect x="%d" y="%[1]d" width="%g" height="%g" rx="%d" fill="%s"/>`+"\n",
			bezelWidth, s.w-2*bezelWidth, s.h-2*bezelWidth, bezelRadius-bezelWidth, fill)
	}
	effect, turn := "shadow", ""
	if look.LED {
		effect = "glow"
	}
	if p.Rotated {
		turn = fmt.Sprintf(` transform="rotate(180 %g %g)"`, s.w/2, s.h/2)
	}
	fmt.Fprintf(&b, `<g filter="url(#glass-%s)"><g fill="%s" font-family="Helvetica,Arial,sans-serif" font-weight="bold"%s>`+"\n", effect, hex(ink), turn)
	for _, part := range s.parts {
		writePart(&b, part, lit[part.name])
	}
	b.WriteString("</g></g>\n</svg>\n")
	return b.Bytes()
}

func writePart(b *bytes.Buffer, p part, lit bool) {
	switch {
	case p.name == "":
		fmt.Fprintf(b, `<g opacity="%g">`, printOpacity)
	case lit:
		fmt.Fprintf(b, `<g data-name="%s" class="on"><title>%[1]s</title>`, escape(p.name))
	default:
		fmt.Fprintf(b, `<g data-name="%s" opacity="%g"><title>%[1]s</title>`, escape(p.name), ghostOpacity)
	}
	if len(p.area) > 0 {
		fmt.Fprintf(b, `<path fill-opacity="0" stroke="none" d="%s"/>`, pathData(p.area))
	}
	if l := p.label; l != nil {
		// The length holds the text in its box, whatever font the viewer has.
		fmt.Fprintf(b, `<text x="%s" y="%s" font-size="%s" textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`,
			number(l.at.x), number(l.at.y), number(l.size), number(l.width), escape(l.text))
	} else {
		fmt.Fprintf(b, `<path d="%s"/>`, pathData(p.shape))
	}
	b.WriteString("</g>\n")
}

func pathData(s shape) []byte {
	var d []byte
	for _, polygon := range s {
		separator := byte('M')
		for _, p := range polygon {
			d = append(append(d, separator), number(p.x)+","+number(p.y)...)
			separator = ' '
		}
		d = append(d, 'Z')
	}
	return d
}

func number(v float64) string { return strconv.FormatFloat(math.Round(v*10)/10, 'f', -1, 64) }

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func escape(s string) string {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(s)) // a Buffer never fails
	return b.String()
}
