// Package kernel tests the 32-bit ARM program on Debian's kernel under QEMU,
// through the real I2C, SPI and GPIO device files. QEMU's own trace is the
// witness of what reached the wires. The tests need the build tag acceptance.
package kernel
