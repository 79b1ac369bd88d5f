package picture

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
	"github.com/lcd2mqtt/lcd2mqtt/segments/catalogue"
)

func parse(t testing.TB, file string) *segments.Panel {
	t.Helper()
	p, err := segments.Parse("test", []byte(file))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func load(t testing.TB, name string) *segments.Panel {
	t.Helper()
	p, err := catalogue.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func allCells(p *segments.Panel) []uint16 { return slices.Repeat([]uint16{0xffff}, len(p.NewCells())) }

// cellsOf finds the cells in which names stand.
func cellsOf(t testing.TB, p *segments.Panel, names ...string) []uint16 {
	t.Helper()
	cells := p.NewCells()
	for seg := range cells {
		for com := range p.Commons {
			one := p.NewCells()
			one[seg] = 1 << com
			if slices.ContainsFunc(p.Lit(one), func(name string) bool { return slices.Contains(names, name) }) {
				cells[seg] |= 1 << com
			}
		}
	}
	if lit := p.Lit(cells); len(lit) != len(names) {
		t.Fatalf("asked for %v, and lit %v", names, lit)
	}
	return cells
}

// manyPanels returns the catalogue with and without its layouts, and random glasses.
func manyPanels(t testing.TB) map[string]*segments.Panel {
	panels := map[string]*segments.Panel{}
	for _, name := range catalogue.Names() {
		plain := load(t, name)
		plain.Layout = segments.Layout{}
		panels[name], panels[name+" without its layout"] = load(t, name), plain
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 30 {
		panels[fmt.Sprint("random glass ", i)] = randomPanel(t, random)
	}
	return panels
}

func randomPanel(t testing.TB, random *rand.Rand) *segments.Panel {
	kinds := []string{
		"b c", "a b c d e f g", "a b c d e f g dp", "a b c d e f g dp colon",
		"a b c d e f g1 g2 h j k l m n dp", "a1 a2 b c d1 d2 e f g1 g2 h j k l m n",
	}
	names := []string{"separator", strings.Repeat("w", 1+random.IntN(64))}[random.IntN(2):]
	for field := range random.IntN(5) {
		for digit := range 1 + random.IntN(12) {
			for segment := range strings.FieldsSeq(kinds[random.IntN(len(kinds))]) {
				names = append(names, fmt.Sprintf("f%d.%d%s", field, digit+1, segment))
			}
		}
		if random.IntN(2) == 0 {
			names = append(names, fmt.Sprintf("f%d.minus", field))
		}
	}
	for _, bar := range []string{"battery_a", "signal", "level"}[random.IntN(4):] {
		for step, last := random.IntN(2), 1+random.IntN(100); step <= last; step++ {
			names = append(names, fmt.Sprint(bar, ".", step))
		}
	}
	for _, icon := range slices.Sorted(maps.Keys(symbols())) {
		if random.IntN(4) == 0 {
			names = append(names, icon, icon+"_2")
		}
	}
	file := "wiring:\n"
	for seg, row := range slices.Collect(slices.Chunk(names, 8)) {
		file += fmt.Sprintf("  %d: [%s]\n", seg, strings.Join(row, ", "))
	}
	return parse(t, file)
}
