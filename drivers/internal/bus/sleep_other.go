//go:build !linux

package bus

import "time"

func sleep(d time.Duration) { time.Sleep(d) }
