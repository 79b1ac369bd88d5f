package bus

import (
	"fmt"
	"path/filepath"

	"periph.io/x/conn/v3/i2c"
	"periph.io/x/host/v3/sysfs"
)

// OpenI2C opens the chip at an address through a device file, or a link to one.
// It does not use periph's list of buses, which misses an adapter that was
// plugged in after the start.
func OpenI2C(path string, address uint16) (Conn, error) {
	target, err := i2cFiles.resolve(path)
	if err != nil {
		return nil, err
	}
	var number int
	if _, err := fmt.Sscanf(filepath.ToSlash(target), "/dev/i2c-%d", &number); err != nil {
		return nil, &Fault{path + " is not an I2C bus", "name a file /dev/i2c-N or a link to one; in a container, keep that name", err}
	}
	adapter, err := sysfs.NewI2C(number)
	if err != nil {
		return nil, i2cFiles.explain(path, err)
	}
	return &i2cConn{BusCloser: adapter, path: path, address: address}, nil
}

type i2cConn struct {
	i2c.BusCloser
	realTime
	path    string
	address uint16
}

func (c *i2cConn) Write(p []byte) error { return c.explain(c.Tx(c.address, p, nil), len(p)) }
func (c *i2cConn) Read(p []byte) error  { return c.explain(c.Tx(c.address, nil, p), len(p)) }

// explain follows the kernel's Documentation/i2c/fault-codes.rst. Adapters
// differ in how they report a missing acknowledge.
func (c *i2cConn) explain(err error, length int) error {
	switch {
	case err == nil:
		return nil
	case says(err, "no such device or address", "remote I/O error", "input/output error"):
		return NoAnswer(c.address, c.path)
	case says(err, "no such device"):
		return &Fault{"the adapter of " + c.path + " is gone", "plug it in again", err}
	case says(err, "not supported", "invalid argument", "message too long"):
		return &Fault{
			fmt.Sprintf("the adapter of %s refuses a transfer of %d bytes", c.path, length),
			"set max_transfer lower; an adapter that speaks only SMBus cannot be used", err,
		}
	case says(err, "timed out", "temporarily unavailable", "resource busy"):
		return &Fault{c.path + " is stuck or busy", "check the pull-up resistors, and for SDA or SCL held low", err}
	}
	return &Fault{fmt.Sprintf("a transfer to %#02x on %s failed (%v)", c.address, c.path, err), "check the adapter and the wiring", err}
}
