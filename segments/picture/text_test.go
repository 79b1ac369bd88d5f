package picture

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

func TestText(t *testing.T) {
	small := parse(t, `wiring:
  0: [n.1a, n.1b, n.1c, n.1d, n.1e, n.1f, n.1g, n.1dp, n.1colon, n.minus]
  1: [n.2a, n.2b, n.2c, n.2d, n.2e, n.2f, n.2g, wifi, bell, level.0, level.1, level.2, level.3]`)
	starburst := parse(t, `wiring:
  0: [n.1a1, n.1a2, n.1b, n.1c, n.1d1, n.1d2, n.1e, n.1f, n.1g1, n.1g2, n.1h, n.1j, n.1k, n.1l, n.1m, n.1n]`)
	for _, c := range []struct {
		panel     *segments.Panel
		lit, want string
	}{
		{small, "n.minus n.1b n.1c n.1f n.1g n.1dp n.2a n.2b n.2d n.2e n.2g wifi level.1 level.2", `
╭─────────────────────╮
│             ━━━     │
│    ┃   ┃       ┃    │
│ ━━  ━━━     ━━━     │
│        ┃   ┃        │
│         •   ━━━     │
│ wifi  level [■■·]   │
╰─────────────────────╯`},
		{small.Rotate(), "n.1a n.1b n.1c n.1colon n.2e n.2f level.0", `
╭─────────────────────╮
│                     │
│        ┃ • ┃        │
│                     │
│        ┃ • ┃        │
│             ━━━     │
│ level [···]         │
╰─────────────────────╯`},
		{starburst, "n.1a1 n.1a2 n.1j n.1m n.1d1", `
╭──────────╮
│  ━━━     │
│   ┃      │
│   ┃      │
│   ┃      │
│  ━       │
╰──────────╯`},
		{starburst, "n.1h n.1k n.1l n.1n n.1g2", `
╭──────────╮
│          │
│  ╲ ╱     │
│    ━     │
│  ╱ ╲     │
│          │
╰──────────╯`},
	} {
		if got := "\n" + Text(c.panel, cellsOf(t, c.panel, strings.Fields(c.lit)...)); got != c.want+"\n" {
			t.Errorf("%s: got%swant%s", c.lit, got, c.want)
		}
	}
}

func TestTextIsARectangleThatFitsATerminal(t *testing.T) {
	for name, p := range manyPanels(t) {
		got := Text(p, allCells(p))
		lines := strings.Split(strings.TrimSuffix(got, "\n"), "\n")
		for _, line := range lines {
			if width := utf8.RuneCountInString(line); width > 80 || width != utf8.RuneCountInString(lines[0]) {
				t.Fatalf("%s has a line of %d columns:\n%s", name, width, got)
			}
		}
		for _, icon := range p.Icons {
			if !strings.Contains(got, " "+icon+" ") {
				t.Errorf("%s does not name %s:\n%s", name, icon, got)
			}
		}
	}
}
