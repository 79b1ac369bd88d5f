package bus

import (
	"fmt"
	"io"
	"path/filepath"

	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"
	"periph.io/x/host/v3/sysfs"
)

// OpenSPI opens a device file, or a link to one, in mode 0 with the highest bit first.
func OpenSPI(path string, hz int) (Conn, error) {
	target, err := spiFiles.resolve(path)
	if err != nil {
		return nil, err
	}
	var number, chipSelect int
	if _, err := fmt.Sscanf(filepath.ToSlash(target), "/dev/spidev%d.%d", &number, &chipSelect); err != nil {
		return nil, &Fault{path + " is not an SPI bus", "name a file such as /dev/spidev0.0, or a link to one", err}
	}
	port, err := sysfs.NewSPI(number, chipSelect)
	if err != nil {
		return nil, spiFiles.explain(path, err)
	}
	return connectSPI(port, path, hz)
}

func connectSPI(port spi.PortCloser, path string, hz int) (Conn, error) {
	conn, err := port.Connect(physic.Frequency(hz)*physic.Hertz, spi.Mode0, 8)
	if err != nil {
		port.Close()
		return nil, spiFiles.explain(path, err)
	}
	return &spiConn{Closer: port, conn: conn, path: path}, nil
}

type spiConn struct {
	io.Closer
	realTime
	conn spi.Conn
	path string
}

func (c *spiConn) Write(p []byte) error {
	if err := c.conn.Tx(p, nil); err != nil {
		return &Fault{fmt.Sprintf("a transfer on %s failed (%v)", c.path, err), "check the adapter, or set speed lower", err}
	}
	return nil
}

func (c *spiConn) Read([]byte) error { return errWriteOnly }
