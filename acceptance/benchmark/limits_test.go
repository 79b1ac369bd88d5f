//go:build acceptance && linux

package benchmark

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

func limits(t *testing.T, r *report) {
	broker := rig.StartMosquitto(t).Address()
	for i, c := range []struct {
		input, path, payload string
		count                int // %d in the path or payload stands for a message's number
		refusal              string
	}{
		{"a payload of 64 KiB and a byte", "set", strings.Repeat("8", 64<<10+1), 1, "64 KiB"},
		{"a payload of 100 MB", "set", strings.Repeat("8", size[int](100e6, 1e6)), 1, "64 KiB"},
		{"200 payloads of 1 MB at once", "set", strings.Repeat("8", 1e6), size(200, 2), "64 KiB"},
		{"nesting 60,000 deep", "set", strings.Repeat("[", 60_000), 1, "16"},
		{"a value of 60,000 characters", "set", strings.Repeat("A", 60_000), 1, "255"},
		{"65 pages at once", "page/p%d", "1", 65, "64"},
		{"34 notifications at once", "notify", `{"text": %d, "duration": 0}`, 34, "32"},
	} {
		name := numbered(i)
		bridge, p := launch(t, shipped, broker, demo(name)), dial(t, broker)
		refusal, result := listen(t, broker, "lcd2mqtt/"+name+"/error"), listen(t, broker, "lcd2mqtt/"+name+"/result")
		for n := range c.count {
			number := strings.NewReplacer("%d", fmt.Sprint(n))
			p.add("lcd2mqtt/"+name+"/"+number.Replace(c.path), number.Replace(c.payload))
		}
		sent := p.flush()
		took := refusal(c.refusal).at.Sub(sent)
		p.publish(setTopic(name), `{"id": "the end"}`)
		result("the end")
		r.limits = append(r.limits, row(c.input, ms(took), mb(peakMB(t, bridge.Process))))
		bridge.Stop()
	}
	oversizedRetained(t, r, broker)
	oversizedFile(t, r, broker)
}

func oversizedRetained(t *testing.T, r *report, broker string) {
	p, stored := dial(t, broker), listen(t, broker, "stored")
	p.retain = true
	p.publish(setTopic("hall"), strings.Repeat("8", size[int](100e6, 1e6)))
	p.retain = false
	p.publish("stored", "yes")
	stored("yes")

	refusal, start := listen(t, broker, "lcd2mqtt/hall/error"), time.Now()
	bridge := launch(t, shipped, broker, demo("hall"))
	took := refusal("64 KiB").at.Sub(start)
	p.publish(setTopic("hall"), "-888")
	bridge.AwaitDigits("hall", "main", "-888")
	if lost := bridge.Lines("lost the connection"); len(lost) > 0 {
		t.Errorf("an oversized retained message broke the connection: %s", lost)
	}
	r.limits = append(r.limits, row("a retained payload of 100 MB, from the start of the program", ms(took), mb(peakMB(t, bridge.Process))))
}

func oversizedFile(t *testing.T, r *report, broker string) {
	bridge := launch(t, shipped, broker, demo("attic"))
	start := time.Now()
	rig.Must(t, os.Truncate(filepath.Join(bridge.Dir, "lcd2mqtt.yaml"), 1e9))
	bridge.Signal(syscall.SIGHUP)
	bridge.AwaitLog("1 MiB")
	r.limits = append(r.limits, row("a settings file of 1 GB, at a reload", ms(time.Since(start)), mb(peakMB(t, bridge.Process))))
}
