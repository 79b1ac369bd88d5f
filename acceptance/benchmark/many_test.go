//go:build acceptance && linux

package benchmark

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// awaitOnline waits until the broker has heard that so many displays are online.
func awaitOnline(t *testing.T, broker string, displays int) {
	t.Helper()
	next := listen(t, broker, "lcd2mqtt/+/availability")
	for online := map[string]bool{}; len(online) < displays; {
		online[next("online").Topic()] = true
	}
}

func numbered(i int) string { return fmt.Sprintf("room%02d", i) }

func manyDisplays(t *testing.T, r *report) {
	measure := func(count int) (peak float64, used time.Duration) {
		var displays strings.Builder
		for i := range count {
			displays.WriteString(demo(numbered(i)))
		}
		broker := rig.StartMosquitto(t).Address()
		bridge := launch(t, shipped, broker, displays.String())
		defer bridge.Stop()
		awaitOnline(t, broker, count)
		p := dial(t, broker)
		p.stream(count*size(12, 1), count*size(1, 10), func(i int) (string, string) { return setTopic(numbered(i % count)), reading(i / count) })
		p.publish(setTopic(numbered(count-1)), "-888")
		bridge.AwaitDigits(numbered(count-1), "main", "-888")
		return peakMB(t, bridge.Process), processorTime(t, bridge.Process)
	}
	const form = "%s, %.2f s of processor time"
	peak, used := measure(size(100, 10))
	fewPeak, fewUsed := measure(size(10, 1))
	r.goal("100 displays in a bridge", "at most 50 MB; at most 10 times the cost of 10", fmt.Sprintf(form, mb(peak), used.Seconds()),
		"10 displays: "+fmt.Sprintf(form, mb(fewPeak), fewUsed.Seconds()), peak <= 50 && used <= 10*fewUsed)
}

// house is what a number of bridges cost, each at most.
type house struct {
	peak, bytes float64
	back        time.Duration
}

func (h house) String() string {
	return fmt.Sprintf("%s and %.0f kB of traffic each; back in %.1f s", mb(h.peak), h.bytes/1e3, h.back.Seconds())
}

func measureHouse(t *testing.T, count int) (h house) {
	broker := rig.StartMosquitto(t)
	var bridges []*rig.Bridge
	for i := range count {
		bridges = append(bridges, launch(t, shipped, broker.Address(), demo(numbered(i))))
	}
	awaitOnline(t, broker.Address(), count)
	time.Sleep(size(2*time.Second, 0))

	// Long enough for every bridge to be at its longest pause between attempts.
	broker.Stop()
	time.Sleep(size(8*time.Second, 0))
	broker.Start()
	start := time.Now()
	awaitOnline(t, broker.Address(), count)
	h.back = time.Since(start)

	time.Sleep(size(3*time.Second, 0)) // for the discovery documents and pictures
	h.bytes = (total(t, broker.Process, "io", "rchar:") + total(t, broker.Process, "io", "wchar:")) / float64(count)
	for _, b := range bridges {
		h.peak = max(h.peak, peakMB(t, b.Process))
		b.Kill()
	}
	return h
}

func manyBridges(t *testing.T, r *report) {
	many, few := measureHouse(t, size(50, 2)), measureHouse(t, size(5, 1))
	r.goal("50 bridges on one Mosquitto, which restarts", "at most 50 MB each; no more traffic each than 5; all back within 30 s",
		many.String(), "5 bridges: "+few.String(), many.peak <= 50 && many.bytes <= few.bytes && many.back <= 30*time.Second)
}
