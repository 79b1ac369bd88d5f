package segments_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// layoutWiring takes lines 1 to 4, so a picture's first key is on line 5.
const layoutWiring = `wiring:
  0: [temp.1a, temp.1b, temp.1c, temp.1d, temp.1e, temp.1f, temp.1g]
  1: [wifi, bell, sun, battery.1]
picture:
`

func TestLayoutIsRead(t *testing.T) {
	p, err := segments.Parse("glass.yaml", []byte(layoutWiring+`
  rows:
    - [~, battery]
    - [temp, [wifi, ~]]
    - ring: [bell, ~, sun]
  sizes: {temp: 60}
  labels: {wifi: "  On   air "}
`))
	if err != nil {
		t.Fatal(err)
	}
	type items = []segments.Item
	want := segments.Layout{
		Rows: items{
			{Items: items{{}, {Name: "battery"}}},
			{Items: items{{Name: "temp"}, {Items: items{{Name: "wifi"}, {}}}}},
			{Items: items{{Name: "bell"}, {}, {Name: "sun"}}, Ring: true},
		},
		Sizes:  map[string]int{"temp": 60},
		Labels: map[string]string{"wifi": "On air"},
	}
	if diff := cmp.Diff(want, p.Rotate().Layout); diff != "" {
		t.Error(diff)
	}
}

func TestLayoutMistakesHaveTheirLine(t *testing.T) {
	var bomb strings.Builder
	bomb.WriteString("  rows: [&a0 [~, ~, ~, ~, ~, ~, ~, ~]")
	for i := range 6 {
		fmt.Fprintf(&bomb, ", &a%d [%s]", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 8))
	}
	for picture, want := range map[string]string{
		"  row: []":                                        `:5: unknown key "row" in picture: did you mean "rows"?`,
		"  rows:\n  - [temp]\n  - [wfii]":                  `:7: the wiring has no field, icon or bar "wfii": did you mean "wifi"?`,
		"  rows:\n  - [wifi]\n  - [[wifi]]":                `:7: "wifi" is in the picture twice: it is also at glass.yaml:6`,
		"  rows: {a: b}":                                   ":5: rows must be a list",
		"  rows:\n  - ring: [wifi, temp]":                  ":6: a ring is a list of two or more icons",
		"  rows:\n  - ring: [wifi, [sun]]":                 ":6: a ring is a list of two or more icons",
		"  rows:\n  - ring: [wifi]":                        ":6: a ring is a list of two or more icons",
		"  rows:\n  - rnig: [wifi, sun]":                   `:6: unknown key "rnig" in a row: did you mean "ring"?`,
		"  sizes:\n    temp: 0.5":                          `:6: a size, in percent, must be a whole number from 20 to 400, not "0.5"`,
		"  sizes:\n    tmep: 50":                           `:6: the wiring has no field, icon or bar "tmep"`,
		"  labels:\n    sun: ''":                           ":6: a label must have 1 to 24 characters",
		"  labels:\n    sun: [a]":                          ":6: a label must be a single value",
		"  rows: &self [*self]":                            ":5: the picture's lists are nested more than 8 deep",
		"  rows: [[[[[[[[[[[sun]]]]]]]]]]]":                ":5: the picture's lists are nested more than 8 deep",
		bomb.String() + "]":                                ":5: the picture has more than 4096 items",
		"  labels: {sun: " + strings.Repeat("é", 25) + "}": ":5: a label must have 1 to 24 characters",
	} {
		_, err := segments.Parse("glass.yaml", []byte(layoutWiring+picture))
		if err == nil || !strings.HasPrefix(err.Error(), "glass.yaml"+want) {
			t.Errorf("%s\ngot %v\nwant glass.yaml%s", picture, err, want)
		}
	}
}
