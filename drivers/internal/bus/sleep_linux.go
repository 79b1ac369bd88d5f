package bus

import (
	"errors"
	"syscall"
	"time"
)

// sleep asks the kernel itself. Go's timers round up to a millisecond, which
// would make a TM1637's clock ten times too slow.
func sleep(d time.Duration) {
	left := syscall.NsecToTimespec(d.Nanoseconds())
	for errors.Is(syscall.Nanosleep(&left, &left), syscall.EINTR) {
		continue
	}
}
