package wizard

import "slices"

// check shows the finished map three ways. With everything lit, a part that a wrong
// answer left without a cell shows on the glass but not in the picture. With only
// the unused cells lit, nothing may show. Counting exposes a wrong order.
func (s *search) check() (probe, bool) {
	wanted := filter(s.grid.all(), func(c cell) bool { return !s.facts[c].ignored })
	for _, p := range []probe{
		{why: WhyCheckAll, cells: wanted},
		{why: WhyCheckNone, cells: filter(wanted, s.empty)},
		{why: WhyCheckCount, cells: s.counting()},
	} {
		passed := func(seen *sighting) bool {
			return seen.why == p.why && seen.exact() && slices.Equal(seen.cells, p.cells) && slices.Equal(seen.parts, s.expect(p.cells))
		}
		if len(p.cells) > 0 && !slices.ContainsFunc(s.evidence, passed) {
			return p, true
		}
	}
	return probe{}, false
}

// counting lights 1.23.45.6 and so on, the lower half of each bar, and every
// other icon.
func (s *search) counting() []cell {
	var parts []part
	for i, t := range s.glass.things {
		for _, p := range t.parts() {
			if t.Kind == Icon && i%2 == 0 || t.Kind == Bar && p.number() <= (t.Count+1)/2 || p.segment() == "dp" && p.number()%2 == 1 {
				parts = append(parts, p)
			}
		}
	}
	for _, d := range s.glass.digits() {
		shape, ok := s.glass.draw(d, starbursts[(d.number()-1)%len(starbursts)])
		if !ok {
			shape, _ = s.glass.draw(d, numerals[d.number()%len(numerals)])
		}
		parts = append(parts, shape...)
	}
	parts = tidy(parts)
	return filter(s.grid.all(), func(c cell) bool { return len(s.belief(c)) > 0 && within(s.belief(c), parts) })
}
