package picture

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

type svgFile struct {
	Label string `xml:"aria-label,attr"`
	Parts []struct {
		Name    string `xml:"data-name,attr"`
		Class   string `xml:"class,attr"`
		Opacity string `xml:"opacity,attr"`
		Text    string `xml:"text"`
	} `xml:"g>g>g"`
}

func readSVG(t *testing.T, data []byte) (file svgFile) {
	t.Helper()
	if err := xml.Unmarshal(data, &file); err != nil {
		t.Fatal(err)
	}
	return file
}

func randomCells(p *segments.Panel, random *rand.Rand) []uint16 {
	cells := p.NewCells()
	for seg := range cells {
		cells[seg] = uint16(random.Uint32())
	}
	return cells
}

func TestSVGLightsWhatIsLit(t *testing.T) {
	for name, p := range manyPanels(t) {
		cells, lit := randomCells(p, rand.New(rand.NewPCG(3, 4))), []string{}
		for _, part := range readSVG(t, SVG(p, cells, Look{})).Parts {
			if part.Class == "on" {
				lit = append(lit, part.Name)
			}
			if (part.Class == "on") != (part.Opacity == "") {
				t.Errorf("%s: %s has class %q and opacity %q", name, part.Name, part.Class, part.Opacity)
			}
		}
		slices.Sort(lit)
		if diff := cmp.Diff(Shown(p, cells), lit); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestNamesThatShareACell(t *testing.T) {
	p := parse(t, "wiring: {0: [celsius+fahrenheit, fahrenheit], 1: [celsius, n.1b+n.1c]}")
	for want, cells := range map[string][]uint16{
		"":           {0b01},
		"celsius":    {0b01, 0b01},
		"fahrenheit": {0b11},
		"n.1b n.1c":  {0, 0b10, 0xffff},
	} {
		if got := strings.Join(Shown(p, cells), " "); got != want {
			t.Errorf("%b shows %q, want %q", cells, got, want)
		}
	}
}

func TestAPanelsTextStaysText(t *testing.T) {
	p := parse(t, `title: '"><script>a()</script> & %s'
wiring: {0: [n.1b, n.1c, unit, worded]}
fields: {n: {units: {"</text><a>\e": unit}}}
picture: {labels: {worded: "<b>湿度</b>", n: "]]><i/>"}}`)
	file := readSVG(t, SVG(p, nil, Look{}))
	got := []string{file.Label}
	for _, part := range file.Parts {
		if part.Text != "" {
			got = append(got, part.Text)
		}
	}
	if diff := cmp.Diff([]string{`"><script>a()</script> & %s`, "]]><i/>", "</text><a>\ufffd", "<b>湿度</b>"}, got); diff != "" {
		t.Error(diff)
	}
	if strings.Contains(Text(p, allCells(p)), "\x1b") {
		t.Error("an escape code reaches the terminal")
	}
	readPNG(t, PNG(p, allCells(p), Look{}))
}

func readPNG(t *testing.T, data []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if size := picture.Bounds().Size(); size.X > 640 || size.Y > 640 {
		t.Errorf("the picture is %v", size)
	}
	return picture
}

func TestPNGLightsWhatIsLit(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, c := range []struct {
		panel *segments.Panel
		look  Look
	}{
		{load(t, "demo"), Look{}},
		{load(t, "demo").Rotate(), Look{Backlight: color.RGBA{B: 255}}},
		{load(t, "cnkd1103"), Look{}},
		{load(t, "adafruit-14-segment"), Look{LED: true}},
	} {
		cells, s := randomCells(c.panel, random), newScene(c.panel)
		picture, lit := readPNG(t, PNG(c.panel, cells, c.look)), litSet(c.panel, cells)
		zoom := float64(picture.Bounds().Dx()) / s.w
		for name, r := range extents(s, itself) {
			if !strings.Contains(name, ".") || strings.HasSuffix(name, "colon") || strings.HasSuffix(name, ".0") {
				continue // these may be hollow in the middle
			}
			at := r.middle()
			if c.panel.Rotated {
				at = point{s.w - at.x, s.h - at.y}
			}
			pixel := color.GrayModel.Convert(picture.At(int(at.x*zoom), int(at.y*zoom))).(color.Gray)
			if looksLit := (pixel.Y > 80) == c.look.LED; looksLit != lit[name] {
				t.Errorf("%s: %s has grey %d, and lit is %t", c.panel.Title, name, pixel.Y, lit[name])
			}
		}
	}
}

func TestBacklightTintsTheGlass(t *testing.T) {
	p := load(t, "demo")
	glass := func(look Look) color.RGBA {
		return color.RGBAModel.Convert(readPNG(t, PNG(p, nil, look)).At(200, 20)).(color.RGBA)
	}
	unlit, red, dim := glass(Look{}), glass(Look{Backlight: color.RGBA{R: 255}}), glass(Look{Backlight: color.RGBA{R: 60}})
	if red.R < 2*red.G || dim.R <= unlit.R || dim.R >= red.R {
		t.Errorf("the glass is %v unlit, %v dim and %v in full red", unlit, dim, red)
	}
	if !bytes.Contains(SVG(p, nil, Look{Backlight: color.RGBA{R: 255}}), []byte(hex(red))) {
		t.Error("the SVG lacks the PNG's colour")
	}
}

func TestAGlassWithNothingOnIt(t *testing.T) {
	readSVG(t, SVG(&segments.Panel{}, nil, Look{}))
	readPNG(t, PNG(&segments.Panel{}, nil, Look{}))
}

func BenchmarkPNG(b *testing.B) {
	for _, name := range []string{"demo", "cnkd1103"} {
		b.Run(name, func(b *testing.B) {
			p := load(b, name)
			b.ReportAllocs()
			for b.Loop() {
				PNG(p, allCells(p), Look{})
			}
		})
	}
}
