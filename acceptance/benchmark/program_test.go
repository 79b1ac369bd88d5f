//go:build acceptance && linux

package benchmark

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

var scratch string

func TestMain(m *testing.M) { rig.RunWithScratch(m, &scratch) }

// build compiles a command as a release does, once, and returns its path.
func build(t *testing.T, pkg, tag string) string {
	t.Helper()
	path := filepath.Join(scratch, tag, filepath.Base(pkg))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-tags="+tag, "-o", path, pkg)
	cmd.Dir, cmd.Env = rig.Root(), append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return path
}

// The build tags of the bridge. With stopwatch it prints the time of each write to a simulated chip.
const (
	shipped   = ""
	stopwatch = "stopwatch"
)

// launch starts a bridge with its web page and discovery on, as by default.
// With no broker it uses the embedded one.
func launch(t *testing.T, tag, broker, displays string) *rig.Bridge {
	t.Helper()
	b := rig.NewBridgeFrom(t, build(t, "./cmd/lcd2mqtt", tag), "displays:\n"+displays, "LCD2MQTT_BROKER="+broker)
	b.Start()
	b.AwaitLog("connected to")
	return b
}

// demo is the settings of a display with the demo glass, on a simulated AiP16C22.
func demo(name string, more ...string) string {
	return fmt.Sprintf("  %s: {%s}\n", name, strings.Join(append(more, "panel: demo"), ", "))
}

func launchSubscriber(t *testing.T, arguments ...string) *rig.Process {
	t.Helper()
	p := rig.NewProcess(t, append([]string{build(t, "./acceptance/benchmark/subscriber", "acceptance")}, arguments...)...)
	p.Start()
	p.AwaitLog("\n")
	return p
}

// stamps returns the times that a program has printed.
func stamps(p *rig.Process) (times []time.Time) {
	for line := range strings.Lines(p.Log()) {
		if n, err := strconv.ParseInt(strings.TrimSpace(line), 10, 64); err == nil {
			times = append(times, time.Unix(0, n))
		}
	}
	return times
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	rig.Must(t, err)
	return string(content)
}

// total adds up the number that follows a label in each of a program's files under /proc.
func total(t *testing.T, p *rig.Process, files, label string) (sum float64) {
	t.Helper()
	paths, err := filepath.Glob(fmt.Sprintf("/proc/%d/%s", p.PID(), files))
	if len(paths) == 0 {
		t.Fatalf("the program has ended, or has no %s (%v)", files, err)
	}
	for _, path := range paths {
		_, rest, _ := strings.Cut(readFile(t, path), label)
		var n float64
		_, err := fmt.Sscan(rest, &n)
		rig.Must(t, err)
		sum += n
	}
	return sum
}

// peakMB is the most that has been resident, in millions of bytes.
func peakMB(t *testing.T, p *rig.Process) float64 {
	return total(t, p, "status", "VmHWM:") * 1024 / 1e6
}

func processorTime(t *testing.T, p *rig.Process) time.Duration {
	return time.Duration(total(t, p, "task/*/schedstat", ""))
}
