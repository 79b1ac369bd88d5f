package bridge

import (
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/drivers"
	"github.com/lcd2mqtt/lcd2mqtt/segments/catalogue"
)

// contentPairs are two contents of each kind, which light different cells.
var contentPairs = map[string][2]string{
	"number":    {`21.5`, `-3.25`},
	"rounded":   {`21.5678`, `1.23456e2`},
	"unit":      {`21.5 °C`, `70 °F`},
	"overflow":  {`123456`, `null`},
	"text":      {`door`, `Café`},
	"scrolling": {`window is open`, `Tür zu, 21.5 °C`},
	"icons":     {`{"wifi": "blink", "battery": 80}`, `{"sun": true, "battery": 20}`},
}

func dryRunOn(tb testing.TB, panelName string) *DryRun {
	tb.Helper()
	panel, err := catalogue.Load(panelName)
	if err != nil {
		tb.Fatal(err)
	}
	device, err := drivers.New(drivers.Config{Chip: panel.Chip, Commons: panel.Commons, Bias: panel.Bias, Segs: panel.Segs()})
	if err != nil {
		tb.Fatal(err)
	}
	run, err := NewDryRun(Config{Name: "hall", Panel: panel, Output: device}, time.Now())
	if err != nil {
		tb.Fatal(err)
	}
	return run
}

// alternate returns a function that draws two contents in turn, through the
// driver to one simulated chip.
func alternate(tb testing.TB, panelName string, payloads [2]string) (both func()) {
	tb.Helper()
	runs := [2]*DryRun{dryRunOn(tb, panelName), dryRunOn(tb, panelName)}
	for i, run := range runs {
		if _, err := run.Set([]byte(payloads[i])); err != nil {
			tb.Fatal(err)
		}
	}
	device := runs[0].output.(*drivers.Device)
	both = func() {
		for _, run := range runs {
			run.composer.advance(run.now)
			frame, _ := run.composer.compose(run.now)
			if err := device.Show(frame); err != nil {
				tb.Fatal(err)
			}
		}
	}
	both()
	before := device.Snapshot().Shows
	if both(); device.Snapshot().Shows != before+2 {
		tb.Fatalf("%q look the same", payloads)
	}
	return both
}

func TestContentReachesRAMWithNoAllocation(t *testing.T) {
	check := func(panelName string, payloads [2]string) {
		if n := testing.AllocsPerRun(20, alternate(t, panelName, payloads)); n != 0 {
			t.Errorf("%q on %s: %v allocations", payloads, panelName, n)
		}
	}
	for _, payloads := range contentPairs {
		check("demo", payloads)
	}
	for _, panelName := range catalogue.Names() {
		check(panelName, contentPairs["number"])
	}
}

// BenchmarkContentToRAM counts two frames as one operation.
func BenchmarkContentToRAM(b *testing.B) {
	for kind, payloads := range contentPairs {
		b.Run(kind, func(b *testing.B) {
			both := alternate(b, "demo", payloads)
			b.ReportAllocs()
			for b.Loop() {
				both()
			}
		})
	}
}

func BenchmarkPayloadToRAM(b *testing.B) {
	run, payloads := dryRunOn(b, "demo"), [2][]byte{[]byte(`{"text": 21.5}`), []byte(`{"text": -3.25}`)}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, err := run.Set(payloads[i%2]); err != nil {
			b.Fatal(err)
		}
	}
}
