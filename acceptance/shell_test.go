//go:build acceptance

package acceptance

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// shell runs commands as they are written: Mosquitto's clients take the test's
// port from their own settings files.
func shell(t *testing.T, port int) func(command string) (string, error) {
	rig.Need(t, "mosquitto_rr")
	dir := t.TempDir()
	for _, client := range []string{"mosquitto_pub", "mosquitto_sub", "mosquitto_rr"} {
		rig.WriteFile(t, dir, client, fmt.Sprintf("-h 127.0.0.1\n-p %d\n", port))
	}
	return func(command string) (string, error) {
		cmd := exec.Command("sh", "-c", command)
		cmd.Dir, cmd.Env = rig.Root(), append(os.Environ(), "XDG_CONFIG_HOME="+dir)
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
}

// onEitherBroker runs a test against Mosquitto and against the embedded broker.
func onEitherBroker(t *testing.T, test func(t *testing.T, b *rig.Bridge, port int)) {
	t.Run("Mosquitto", func(t *testing.T) {
		m := rig.StartMosquitto(t)
		test(t, rig.StartBridge(t, "", "LCD2MQTT_BROKER="+m.Address()), m.Port)
	})
	t.Run("embedded", func(t *testing.T) {
		b := rig.StartBridge(t, "")
		test(t, b, b.ListenPort)
	})
}

func TestShellExamples(t *testing.T) {
	t.Parallel()
	onEitherBroker(t, func(t *testing.T, b *rig.Bridge, port int) {
		sh := shell(t, port)
		run := func(command string) string {
			out, err := sh(command)
			if err != nil {
				t.Fatalf("%s: %v: %s", command, err, out)
			}
			return out
		}
		run("examples/shell/weather.sh")
		b.AwaitDigits("display", "main", " 21.5")
		b.AwaitDigits("display", "small", "48")
		awaitIcons(t, b, "display", "celsius percent sun wifi")
		b.AwaitLit("display", "battery.", "0 1 2 3")

		run("examples/shell/disk.sh")
		rig.Eventually(t, func() error {
			g, err := b.Glass("display")
			if got := fmt.Sprint(g.State["main"]); err != nil || !regexp.MustCompile(`^\d+%$`).MatchString(got) {
				return fmt.Errorf("the field holds %q (%w)", got, err)
			}
			return nil
		})

		run("examples/shell/timer.sh 3m")
		rig.AwaitRetained(t, port, "lcd2mqtt/display/state", "countdown")
		if out, err := sh("examples/shell/timer.sh soon"); err == nil || !strings.Contains(out, "soon") {
			t.Errorf("a bad time gave %v: %s", err, out)
		}
	})
}

// Each command in the manual says in a comment what the main field then shows.
func TestShellCommandsOfTheManual(t *testing.T) {
	t.Parallel()
	commands := regexp.MustCompile(`(?m)^(mosquitto_pub .*) # shows "(.*)"$`).FindAllStringSubmatch(rig.ReadFile(t, "docs/mosquitto.md"), -1)
	if len(commands) == 0 {
		t.Fatal("found no commands")
	}
	onEitherBroker(t, func(t *testing.T, b *rig.Bridge, port int) {
		sh := shell(t, port)
		for _, c := range commands {
			if out, err := sh(c[1]); err != nil {
				t.Fatalf("%s: %v: %s", c[1], err, out)
			}
			b.AwaitDigits("display", "main", c[2])
		}
	})
}

// awaitIcons waits until exactly these icons, given in order, are lit.
func awaitIcons(t *testing.T, b *rig.Bridge, display, want string) {
	t.Helper()
	b.Await(func() error {
		g, err := b.Glass(display)
		var icons []string
		for _, name := range slices.Sorted(slices.Values(g.Lit)) {
			if !strings.Contains(name, ".") {
				icons = append(icons, name)
			}
		}
		if got := strings.Join(icons, " "); err == nil && got != want {
			return fmt.Errorf("%s lights the icons %q, want %q", display, got, want)
		}
		return err
	})
}
