package bridge

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
)

const (
	maxSeen      = 512
	bindingMark  = "bind:" // starts a binding's id
	wildcardMark = " on "  // stands between a binding's id and one of its topics
)

// seen remembers the last payload of each topic and binding, so that the
// broker's retained copy of it is no news. The newest is last.
type seen []sighting

type sighting struct {
	Source string `json:"source"`
	Digest string `json:"digest"`
}

func digest(data []byte) string {
	h := fnv.New64a()
	h.Write(data)
	return strconv.FormatUint(h.Sum64(), 16)
}

func (s seen) index(source string) int {
	return slices.IndexFunc(s, func(other sighting) bool { return other.Source == source })
}

func (s *seen) note(latest sighting) {
	if i := s.index(latest.Source); i >= 0 {
		*s = slices.Delete(*s, i, i+1)
	} else if len(*s) >= maxSeen {
		// Only the names of pages, and topics under a wildcard, have no end.
		oldest := slices.IndexFunc(*s, func(other sighting) bool {
			return strings.Contains(other.Source, "/page/") || strings.Contains(other.Source, wildcardMark)
		})
		if oldest >= 0 {
			*s = slices.Delete(*s, oldest, oldest+1)
		}
	}
	*s = append(*s, latest)
}
