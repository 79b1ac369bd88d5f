package segments_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

const thermometer = `title: Two and a half digits
chip: aip16c22
commons: 4
bias: 1/3
wiring:
  0: [temp.1b+temp.1c, temp.minus, celsius, wifi]
  1: [temp.2f, temp.2g, temp.2e, temp.2d]
  2: [temp.2a, temp.2b, temp.2c, temp.2dp]
  3: [temp.3f, temp.3g, temp.3e, temp.3d]
  4: [temp.3a, temp.3b, temp.3c, ~]
  5: [battery.0, battery.1, battery.2, battery.3]
fields:
  temp: {units: {°C: celsius}}
`

var mistakes = [][3]string{
	{"temp.3f", "temp.5f", "glass.yaml:9: temp has digit 5, but digit 4 is missing"},
	{"battery.2", "~", "glass.yaml:11: battery has step 3, but step 2 is missing"},
	{"temp.2e", "temp.2x", `glass.yaml:7: "temp.2x": unknown segment "x"`},
	{"  4:", "  3:", `glass.yaml:10: "3" is repeated`},
	{"  4:", "  03:", "glass.yaml:10: row 3 is repeated"},
	{"wifi", "battery", `glass.yaml:11: "battery" is a bar here, but an icon at glass.yaml:6`},
	{"wifi", "power", `glass.yaml:6: "power" is a payload keyword`},
	{"wifi", "Wi-Fi", `glass.yaml:6: "Wi-Fi" is not a name`},
	{"wifi", "temp.0a", "glass.yaml:6: \"temp.0a\": digits count from 1"},
	{"wifi", "temp.4dp", "glass.yaml:6: digit 4 of temp is missing"},
	{"wifi", "temp.a", "glass.yaml:6: \"temp.a\": after the dot"},
	{"wifi", "gauge.0", "glass.yaml:6: gauge has no steps"},
	{"wifi", "wifi, bell", "glass.yaml:6: row 0 has 5 cells"},
	{"commons: 4", "commons: 17", "glass.yaml:3: commons must be a whole number from 1 to 16"},
	{"commons", "comons", `glass.yaml:3: unknown key "comons" in a panel: did you mean "commons"?`},
	{"1/3", "third", "glass.yaml:4: bias must be a fraction"},
	{"  temp: {", "  tmep: {", `glass.yaml:13: the wiring has no field "tmep": did you mean "temp"?`},
	{"°C: celsius", "°C: celsus", `glass.yaml:13: the wiring has no icon "celsus": did you mean "celsius"?`},
	{"fields:", "always: [temp]\nfields:", `glass.yaml:12: the wiring has no icon "temp"`},
	{"  1: [", "\t1: [", "not valid YAML"},
	{thermometer, "", "glass.yaml: the panel has no wiring"},
	{"fields:", "#" + strings.Repeat("x", 1<<20) + "\nfields:", "over the limit of 1 MiB"},
}

func TestMistakesAreReportedWithTheirLine(t *testing.T) {
	for _, c := range mistakes {
		_, err := segments.Parse("glass.yaml", []byte(strings.Replace(thermometer, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func TestADigitThatLacksASegmentIsAWarning(t *testing.T) {
	p := parse(t, strings.Replace(thermometer, "temp.3e", "~", 1))
	want := []string{
		"glass.yaml:6: digit 1 of temp lacks segment a, d, e, f, g, so it cannot show every character",
		"glass.yaml:9: digit 3 of temp lacks segment e, so it cannot show every character",
	}
	if diff := cmp.Diff(want, p.Warnings); diff != "" {
		t.Error(diff)
	}
}

func TestAFileReadsTheSameHoweverItWasSaved(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(thermometer)
	ansi, _ := charmap.Windows1252.NewEncoder().String(thermometer)
	// The sign, 1, 1 and its point, 1, and the unit.
	want := [][2]int{{0, 0}, {0, 1}, {0, 2}, {2, 1}, {2, 2}, {2, 3}, {4, 1}, {4, 2}}
	for name, file := range map[string]string{
		"clean": thermometer, "UTF-16": utf16, "Windows-1252": ansi, "BOM": "\ufeff" + thermometer,
		"CRLF": strings.ReplaceAll(thermometer, "\n", "\r\n"), "no-break spaces": strings.ReplaceAll(thermometer, "\n  ", "\n\u00a0\u00a0"),
		"fenced": "```yaml\n" + thermometer + "```\n", "pasted": strings.ReplaceAll(thermometer, ": ", ":\u00a0"),
		"a stray byte": "# caf\xe9\n" + thermometer,
		"marked":       "---\n" + thermometer + "---\n", "spaced": strings.ReplaceAll(thermometer, "+", " + "),
	} {
		p := parse(t, file)
		content, cells := p.NewContent(), p.NewCells()
		content.Fields[0].Text = "-11.1°C"
		if p.Draw(cells, content); !slices.Equal(segments.Pairs(cells), want) {
			t.Errorf("%s lights %v", name, segments.Pairs(cells))
		}
	}
}

func TestAnIconThatLightsPartOfANumberIsAWarning(t *testing.T) {
	for tie, warns := range map[string]bool{"x.1dp+wifi": true, "wifi+x.minus": true, "x.1colon+wifi": false, "x.1dp+x.2dp": false, "bell+wifi": false} {
		if got := parse(t, wiring("88", tie)).Warnings; (len(got) == 1 && strings.Contains(got[0], "wifi shares a cell with x.")) != warns {
			t.Errorf("%s gives %q", tie, got)
		}
	}
}

func TestAUnitInAnotherCodePageIsAWarning(t *testing.T) {
	for name, degree := range map[string]string{"GBK": "\xa1\xe3", "Shift JIS": "\x81\x8b", "EUC-KR": "\xa1\xc6"} {
		if got := parse(t, strings.Replace(thermometer, "°", degree, 1)).Warnings; !strings.Contains(got[len(got)-1], "save the file as UTF-8") {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestRewire(t *testing.T) {
	p := parse(t, "wiring:\n  9: [c, ~]\n  2: [a, b]\n")
	moved, err := p.Rewire([]int{20, 4}, []int{3, 0})
	if err != nil {
		t.Fatal(err)
	}
	content, cells := moved.NewContent(), moved.NewCells()
	content.Icons[slices.Index(moved.Icons, "b")], content.Icons[slices.Index(moved.Icons, "c")] = segments.On, segments.On
	moved.Draw(cells, content)
	if got := segments.Pairs(cells); !slices.Equal(got, [][2]int{{4, 3}, {20, 0}}) || moved.Commons != 4 || moved.Place(4) != "glass.yaml:2" {
		t.Errorf("lit %v on %d commons, with SEG4 from %s", got, moved.Commons, moved.Place(4))
	}
	if !slices.Equal(p.Segs(), []int{2, 9}) {
		t.Errorf("the first panel moved to %v", p.Segs())
	}
	for want, lines := range map[string][2][]int{
		"segs lists 1 lines, but the panel has 2 rows": {{1}, nil}, "segs lists SEG1 twice": {{1, 1}, nil}, "16 is not a COM line": {nil, {0, 16}},
	} {
		if _, err := p.Rewire(lines[0], lines[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzPanel checks that any panel which parses can draw any text, only on its own cells.
func FuzzPanel(f *testing.F) {
	f.Add(thermometer, "-12.5°C")
	f.Add(wiring("-2X:W.8", "x.1dp+x.2a"), "HELLO, 12:34 100%")
	for _, c := range mistakes[:len(mistakes)-1] {
		f.Add(strings.Replace(thermometer, c[0], c[1], 1), "1e5")
	}
	f.Fuzz(func(t *testing.T, file, text string) {
		p, err := segments.Parse("glass.yaml", []byte(file))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "glass.yaml") {
				t.Fatalf("an error without its place: %v", err)
			}
			return
		}
		for _, p := range []*segments.Panel{p, p.Rotate()} {
			content, cells := p.NewContent(), p.NewCells()
			for i, field := range p.Fields {
				content.Fields[i] = segments.Value{Text: text, Pad: len(text)%2 == 0, Age: field.ScrollTime(segments.Value{Text: text}) / 2}
			}
			p.Draw(cells, content)
			for _, cell := range segments.Pairs(cells) {
				alone := make([]uint16, cell[0]+1)
				if alone[cell[0]] = 1 << cell[1]; len(p.Lit(alone)) == 0 {
					t.Fatalf("cell %v is lit, but has no name", cell)
				}
			}
		}
	})
}
