package bus

import (
	"testing"
	"time"
)

// BenchmarkWait shows how far each wait overshoots. 111 µs is a TM1637's.
func BenchmarkWait(b *testing.B) {
	for _, d := range []time.Duration{time.Microsecond, 111 * time.Microsecond, time.Millisecond} {
		b.Run(d.String(), func(b *testing.B) {
			for b.Loop() {
				realTime{}.Wait(d)
			}
		})
	}
}
