package bridge

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/lcd2mqtt/lcd2mqtt/internal/decimal"
	"github.com/lcd2mqtt/lcd2mqtt/internal/payload"
	"github.com/lcd2mqtt/lcd2mqtt/internal/topic"
	"github.com/lcd2mqtt/lcd2mqtt/segments"
)

// binding feeds one field, icon or bar from somebody else's topic.
type binding struct {
	id     string // changes with its settings
	layer  layer
	key    *key
	topic  string
	path   string
	expire time.Duration

	words         []payload.Value // the map
	scale, offset *big.Rat

	options segments.Value // a field's
	unit    string

	invert       bool // an icon's
	above, below *big.Rat

	low, high *big.Rat // a bar's
}

// newBinding reads a binding's settings, and shows missing data until its first value.
func (g *glass) newBinding(name, page string, v payload.Value, to layer, now moment) (*binding, error) {
	k := g.byName[plain(name)]
	if k == nil {
		return nil, g.unknown(name)
	}
	if !k.isContent() {
		return nil, errors.New("only a field, an icon or a bar can be bound")
	}
	if to.entries[k] != nil {
		return nil, fmt.Errorf("%s is named twice", k.name)
	}
	if v.Kind != payload.Object {
		v = payload.Value{}.With("topic", v)
	}
	b := &binding{layer: to, key: k, low: big.NewRat(0, 1), high: big.NewRat(100, 1)}
	b.id = bindingMark + digest([]byte(page+"/"+k.name+"/"+string(v.JSON())))
	if err := b.readers().read(v); err != nil {
		return nil, err
	}
	if b.topic == "" {
		return nil, errors.New("a binding needs a `topic`")
	}
	if b.low.Cmp(b.high) == 0 {
		return nil, errors.New("`min` and `max` must differ")
	}
	b.layer.put(k, entry{value: missingValue, binding: b.id}, now)
	return b, nil
}

var pathIndex = regexp.MustCompile(`\[(\d+)\]`)

func (b *binding) readers() readers {
	r := readers{}
	switch b.key.kind {
	case fieldKey:
		r = fieldOptions(&b.options)
		r["unit"] = into(&b.unit, parseString)
	case iconKey:
		r["invert"] = into(&b.invert, payload.Value.Bool)
		r["above"], r["below"] = into(&b.above, parseRat), into(&b.below, parseRat)
	default:
		r["min"], r["max"] = into(&b.low, parseRat), into(&b.high, parseRat)
	}
	r["scale"], r["offset"] = into(&b.scale, parseRat), into(&b.offset, parseRat)
	r["expire"] = into(&b.expire, payload.Value.Duration)
	r["topic"] = func(v payload.Value) error {
		b.topic = v.Text
		return topic.CheckFilter(b.topic)
	}
	r["path"] = func(v payload.Value) (err error) {
		// JSONPath's and Home Assistant's spellings of a plain path mean the same.
		b.path, err = parseString(v)
		b.path = strings.TrimPrefix(strings.TrimPrefix(b.path, "$."), "value_json.")
		b.path = strings.TrimPrefix(pathIndex.ReplaceAllString(b.path, ".$1"), ".")
		return err
	}
	r["map"] = func(v payload.Value) error {
		if b.words = v.Items; v.Kind != payload.Object {
			return fmt.Errorf("expected values and what to show for each, as in {heat: HEAT}, not %s", v.Describe())
		}
		return nil
	}
	return r
}

func parseString(v payload.Value) (string, error) {
	if v.Kind == payload.List || v.Kind == payload.Object {
		return "", fmt.Errorf("expected text, not %s", v.Describe())
	}
	return v.Text, nil
}

func parseRat(v payload.Value) (*big.Rat, error) {
	n, err := parseDecimal(v)
	return n.Rat(), err
}

func parseDecimal(v payload.Value) (decimal.Number, error) {
	if err := checkLength(v.Text); err != nil {
		return decimal.Number{}, err
	}
	n, err := decimal.Parse(v.Text)
	if errors.Is(err, decimal.ErrNotNumber) {
		err = fmt.Errorf("expected a number, not %s", v.Describe())
	}
	return n, err
}

// pick returns the binding's part of a payload, or false if it has none.
func (b *binding) pick(v payload.Value) (payload.Value, bool) {
	if b.path == "" {
		return v, true
	}
	v = payload.Unwrap(v)
	for _, member := range v.Items {
		if member.Key == b.path {
			return member, true
		}
	}
	found := gjson.GetBytes(v.JSON(), b.path)
	if !found.Exists() {
		return v, false
	}
	picked, _, err := payload.Parse([]byte(found.Raw))
	return picked, err == nil
}
