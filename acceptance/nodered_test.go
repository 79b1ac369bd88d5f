//go:build acceptance

package acceptance

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// startNodeRED runs the example flow with only its broker's port changed, and
// returns the address of the admin API.
func startNodeRED(t *testing.T, brokerPort int) (*rig.Process, string) {
	t.Helper()
	program := rig.Cache("node-red/node_modules/node-red/red.js")
	if _, err := os.Stat(program); err != nil {
		rig.Missing(t, "Node-RED")
	}
	before, after, found := strings.Cut(rig.ReadFile(t, "examples/node-red/flow.json"), `"port": "1883"`)
	if !found {
		t.Fatal("the flow names no port")
	}
	dir, port := t.TempDir(), rig.FreePort(t)
	flow := rig.WriteFile(t, dir, "flow.json", fmt.Sprintf(`%s"port": "%d"%s`, before, brokerPort, after))
	settings := rig.WriteFile(t, dir, "settings.js", fmt.Sprintf(`module.exports = {
		uiHost: "127.0.0.1", uiPort: %d, credentialSecret: false,
		telemetry: {enabled: false, updateNotification: false},
		externalModules: {autoInstall: false, palette: {allowInstall: false}},
		editorTheme: {palette: {catalogues: []}},
	}`, port))
	p := rig.NewProcess(t, rig.Need(t, "node"), program, "--userDir", dir, "--settings", settings, flow)
	p.Start()
	p.AwaitLog("Connected to broker")
	return p, "http://" + rig.Loopback(port)
}

func TestNodeREDFlow(t *testing.T) {
	t.Parallel()
	b := rig.StartBridge(t, "")
	nodeRED, admin := startNodeRED(t, b.ListenPort)
	// press clicks an inject node's button, with another type and payload if given.
	press := func(node string, instead ...string) {
		t.Helper()
		body := rig.Object{}
		if len(instead) > 0 {
			body["__user_inject_props__"] = []rig.Object{{"p": "payload", "vt": instead[0], "v": instead[1]}}
		}
		encoded, err := json.Marshal(body)
		must(t, err)
		response, err := http.Post(admin+"/inject/lcd2mqtt-"+node, "application/json", bytes.NewReader(encoded))
		must(t, err)
		if response.Body.Close(); response.StatusCode != http.StatusOK {
			t.Fatalf("%s: %s", node, response.Status)
		}
	}

	press("value")
	b.AwaitDigits("display", "main", " 21.5")
	press("missing")
	b.AwaitDigits("display", "main", "----")
	press("icons")
	awaitIcons(t, b, "display", "bell sun")
	b.AwaitLit("display", "battery.", "0 1 2 3")
	press("wifi-on")
	awaitIcons(t, b, "display", "bell sun wifi")
	press("wifi-off")
	awaitIcons(t, b, "display", "bell sun")

	for _, c := range [][3]string{
		{"jsonata", "0.1 + 0.2", "0.300"},
		{"num", "NaN", "----"},
		{"num", "1e-7", "0.000"},
		{"num", "0", "   0"},
		{"str", "0815", "0815"},
		{"str", "", "    "},
		{"bin", "[45, 52, 46, 53, 13, 10]", " -4.5"},
		{"json", `{"value": 7, "decimals": 1}`, "  7.0"},
	} {
		press("value", c[0], c[1])
		b.AwaitDigits("display", "main", c[2])
	}
	press("value", "num", "1e21")
	b.AwaitLit("display", "main.", "3a 3b 3c 3d 3e 3f 4d 4e 4f") // OL
	press("icons", "bin", `"{\"text\": 3, \"sun\": false}"`)
	b.AwaitDigits("display", "main", "   3")
	awaitIcons(t, b, "display", "bell")

	press("notification")
	b.AwaitLit("display", "main.1", "b c d e g") // d
	b.AwaitDigits("display", "main", "   3")

	if lines := append(troubles(b), nodeRED.Lines("[error]")...); len(lines) > 0 {
		t.Errorf("complaints: %q", lines)
	}
	press("icons", "json", `{"batery": 1}`)
	nodeRED.AwaitLog(`did you mean "battery"`)
}
