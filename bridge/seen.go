package bridge

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	maxSeen      = 512
	bindingMark  = "bind:"  // starts a binding's id
	wildcardMark = " on "   // stands between a binding's id and one of its topics
	formerSource = "former" // of a binding whose value is gone
)

// seen remembers the last payload of each topic and binding, so that the
// broker's retained copy of it is no news. The newest is last.
type seen []sighting

type sighting struct {
	Source string    `json:"source"`
	Digest string    `json:"digest"`
	At     time.Time `json:"at,omitzero"` // when a binding's payload was news

	connection int // on which it came; 0 if before the display started
}

func digest(parts ...[]byte) string {
	h := fnv.New64a()
	for _, part := range parts {
		h.Write(part)
	}
	return strconv.FormatUint(h.Sum64(), 16)
}

func (s seen) index(source string) int {
	return slices.IndexFunc(s, func(other sighting) bool { return other.Source == source })
}

// outdates reports whether a retained copy is no news. One that follows a message
// on the same connection never is: a subscription for another display fetched it.
func (s seen) outdates(retained sighting) bool {
	i := s.index(retained.Source)
	return i >= 0 && (s[i].Digest == retained.Digest || s[i].connection == retained.connection)
}

// since returns when a retained copy was news. Only a binding that has seen
// nothing yet goes by what the others saw.
func (s seen) since(retained sighting) time.Time {
	if s.index(retained.Source) >= 0 {
		return retained.At
	}
	for _, other := range slices.Backward(s) {
		if other.Digest == retained.Digest && !other.At.IsZero() {
			return other.At
		}
	}
	return retained.At
}

func (s *seen) note(latest sighting) {
	if i := s.index(latest.Source); i >= 0 {
		*s = slices.Delete(*s, i, i+1)
	} else if len(*s) >= maxSeen {
		// Only the names of pages, topics under a wildcard and former bindings have no end.
		oldest := slices.IndexFunc(*s, func(other sighting) bool {
			return strings.Contains(other.Source, "/page/") || strings.Contains(other.Source, wildcardMark) || other.Source == formerSource
		})
		if oldest >= 0 {
			*s = slices.Delete(*s, oldest, oldest+1)
		}
	}
	*s = append(*s, latest)
}
