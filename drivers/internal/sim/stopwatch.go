//go:build stopwatch

package sim

import (
	"fmt"
	"time"
)

// stamp prints when a write has reached the chip. Only scripts/benchmark builds with it.
func stamp() { fmt.Println(time.Now().UnixNano()) }
