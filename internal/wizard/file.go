package wizard

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lcd2mqtt/lcd2mqtt/internal/text"
	"github.com/lcd2mqtt/lcd2mqtt/segments"
	"github.com/lcd2mqtt/lcd2mqtt/segments/catalogue"
)

// File returns the finished panel file, and notes on what looks odd in it. A
// built-in panel keeps its own title.
func (w *Wizard) File(title string) (file []byte, notes []string, err error) {
	switch {
	case w.question.Kind != AskSave:
		return nil, nil, errors.New("the glass is not mapped yet")
	case w.search == nil:
		file, err = catalogue.File(w.candidates[w.now.tried].name)
		return file, nil, err
	case len(w.search.where) == 0:
		return nil, nil, errors.New("no cell lit anything: check the glass's contacts, the duty and the contrast")
	}
	file = w.search.write(title, w.chip, w.now.drive)
	panel, err := segments.Parse("panel", file)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: check again, or change what the glass has", withoutPlace(err.Error()))
	}
	for _, warning := range panel.Warnings {
		notes = append(notes, withoutPlace(warning))
	}
	return file, append(notes, w.search.shortfalls()...), nil
}

// withoutPlace drops the file and line, which the person has not seen, from a message.
func withoutPlace(message string) string {
	_, rest, _ := strings.Cut(message, ": ")
	return rest
}

// shortfalls names the fields and bars whose last digit or step never showed.
func (s *search) shortfalls() []string {
	var notes []string
	for _, t := range s.glass.things {
		last := newPart(t.ID, t.Count, "")
		switch {
		case t.Kind == Field && len(s.strokeCells(last)) == 0:
			notes = append(notes, fmt.Sprintf("digit %d of %s was never lit, so it is left out", t.Count, t.Name))
		case t.Kind == Bar && len(s.where[last]) == 0:
			notes = append(notes, fmt.Sprintf("step %d of %s was never lit, so it is left out", t.Count, t.Name))
		}
	}
	return notes
}

func (s *search) write(title, chip string, drive Drive) []byte {
	out := fmt.Appendf(nil, "# Made by the mapping wizard. A row is a SEG line, a column a COM line from COM0.\ntitle: %s\nchip: %s\ncommons: %d\n",
		strconv.Quote(text.Printable(title)), chip, drive.Commons)
	if drive.Bias != "" {
		out = fmt.Appendf(out, "bias: %s\n", drive.Bias)
	}
	out = append(out, "wiring:\n"...)
	for i, line := range s.grid.lines(false) {
		var row []string
		for com, c := range line {
			if parts := s.belief(c); len(parts) > 0 {
				row = append(row, slices.Repeat([]string{"~"}, com-len(row))...)
				row = append(row, scalar(strings.Join(s.glass.spell(parts), "+")))
			}
		}
		if row != nil {
			out = fmt.Appendf(out, "  %d: [%s]\n", s.grid.segs[i], strings.Join(row, ", "))
		}
	}
	heading := "fields:\n"
	for _, t := range s.glass.things {
		if t.Kind == Field && slices.ContainsFunc(t.parts(), func(p part) bool { return len(s.where[p]) > 0 }) {
			out = fmt.Appendf(out, "%s  %s: {}\n", heading, scalar(t.Name))
			heading = ""
		}
	}
	return out
}

// scalar quotes the one valid name that YAML would read as nothing.
func scalar(name string) string {
	if name == "null" {
		return strconv.Quote(name)
	}
	return name
}
