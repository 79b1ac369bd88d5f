//go:build acceptance

package kernel

import (
	"fmt"
	"strings"
)

// configure replaces the settings file, which a running bridge then reloads. Each
// display is one entry of a YAML mapping, on one line.
func (g *guest) configure(displays ...string) {
	g.t.Helper()
	g.run(fmt.Sprintf("echo 'displays: {%s}' >/etc/new && mv /etc/new $LCD2MQTT_CONFIG", strings.Join(displays, ", ")))
}

func (g *guest) startBridge() {
	g.t.Helper()
	g.run("lcd2mqtt >/tmp/log 2>&1 & bridge=$!")
	g.awaitLog("connected to")
}

func (g *guest) stopBridge() {
	g.t.Helper()
	g.run("kill $bridge && wait $bridge")
}

func (g *guest) send(display, payload string) {
	g.t.Helper()
	g.run(fmt.Sprintf("lcd2mqtt send --timeout 30s %s '%s'", display, payload))
}

// awaitLog waits for a line that matches an extended regular expression.
func (g *guest) awaitLog(pattern string) {
	g.t.Helper()
	g.await(fmt.Sprintf("grep -E '%s' /tmp/log", pattern))
}

// awaitMetric waits until one of a display's metrics has a value.
func (g *guest) awaitMetric(name, display string, value int) {
	g.t.Helper()
	g.await(fmt.Sprintf(`wget -qO- http://$LCD2MQTT_HTTP/metrics | grep -Fx 'lcd2mqtt_%s{display="%s"} %d'`, name, display, value))
}

// doctor runs as a user, and wants an exit status and each of some texts.
func (g *guest) doctor(user string, wantStatus int, texts ...string) {
	g.t.Helper()
	output, status := g.try(fmt.Sprintf("LCD2MQTT_STATE_DIR=/tmp/%[1]s su -m %[1]s -c 'lcd2mqtt doctor'", user))
	if status != wantStatus {
		g.t.Errorf("doctor's status is %d, want %d", status, wantStatus)
	}
	for _, text := range texts {
		if !strings.Contains(output, text) {
			g.t.Errorf("doctor does not say %q", text)
		}
	}
}
