package drivers

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
)

// sink stands in for a real bus, and takes anything.
type sink struct {
	err    error
	closed int
}

func (s *sink) Write([]byte) error { return s.err }
func (s *sink) Read([]byte) error  { return s.err }
func (s *sink) Wait(time.Duration) {}
func (s *sink) Close() error       { s.closed++; return nil }

func onSink(d *Device) *sink {
	s := &sink{}
	d.route = route{open: func() (bus.Conn, error) { return s, nil }}
	return s
}

func TestOnARealBusTheSnapshotIsAsLastWritten(t *testing.T) {
	d := mustNew(t, Config{Chip: "aip16c22"})
	s := onSink(d)
	cells := []uint16{0xFFF1, 2}
	mustShow(t, d, Frame{Cells: cells, Power: true, Contrast: 40, Brightness: 70})

	cells[1], s.err = 4, errors.New("gone")
	if err := d.Show(Frame{Cells: cells, Power: true}); !errors.Is(err, s.err) || s.closed != 1 {
		t.Errorf("got %v, and the bus was closed %d times", err, s.closed)
	}
	got := d.Snapshot()
	if !slices.Equal(got.Cells[:3], []uint16{1, 2, 0}) || got.RAM[0] != 0x21 || got.Contrast != 40 || got.Brightness != 0 || got.Shows != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestShowDoesNotKeepTheCells(t *testing.T) {
	d, f := lit(t, Config{Chip: "ht1621"})
	want := slices.Clone(f.Cells)
	clear(f.Cells)
	wantRefresh(t, d, false, nil)
	wantGlass(t, d, want)
}

func TestShowDoesNotAllocate(t *testing.T) {
	for _, c := range Chips() {
		d, r := mustNew(t, Config{Chip: c.Name}), seeded()
		onSink(d)
		frames := []Frame{randomFrame(d, r), randomFrame(d, r)}
		frames[1].Contrast, frames[1].Brightness = 50, 50
		allocations := testing.AllocsPerRun(10, func() {
			for _, f := range frames {
				if err := d.Show(f); err != nil {
					t.Fatal(err)
				}
			}
		})
		if allocations != 0 {
			t.Errorf("%s allocates %v times", c.Name, allocations)
		}
	}
}

func TestTheTM16C23GetsItsClockPulse(t *testing.T) {
	d := mustNew(t, Config{Chip: "tm16c23", Pins: i2cPins})
	d.route.open = func() (bus.Conn, error) { return d.route.bench.ConnectPins(bus.SoftI2C(0x3E, 100_000, false, "sim")) }
	if err := d.Show(blank(d)); err == nil || !strings.Contains(err.Error(), "did not go low") {
		t.Errorf("without the pulse the simulator says %v", err)
	}
	lit(t, Config{Chip: "tm16c23", Pins: i2cPins})
}

func TestEveryMethodIsSafeFromAnyGoroutine(t *testing.T) {
	d, f := lit(t, Config{Chip: "tm16c23", Pins: i2cPins})
	var group sync.WaitGroup
	for _, call := range []func(){
		func() { _ = d.Show(f) }, func() { _, _ = d.Refresh() }, func() { d.Snapshot() }, func() { d.Diagnose() },
		func() { d.Close() }, d.Simulator().Reset, d.Simulator().Unplug, d.Simulator().Plug,
	} {
		group.Go(func() {
			for range 20 {
				call()
			}
		})
	}
	group.Wait()
	d.Simulator().Plug()
	if _, err := d.Refresh(); err != nil {
		t.Fatal(err)
	}
	wantGlass(t, d, f.Cells)
}

func BenchmarkShowOneCell(b *testing.B) {
	for _, c := range []Config{with("aip16c22", 4), with("vk2c24a", 16), with("pcf85176", 4), with("pcf85134", 1)} {
		b.Run(c.Chip, func(b *testing.B) {
			d := mustNew(b, c)
			onSink(d)
			f := randomFrame(d, seeded())
			for b.Loop() {
				f.Cells[20] ^= 1
				if err := d.Show(f); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
