//go:build !stopwatch

package sim

func stamp() {}
