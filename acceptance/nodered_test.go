//go:build acceptance

package acceptance

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// startNodeRED runs the example flow with only its broker's port changed, and
// returns the address of the admin API.
func startNodeRED(t *testing.T, brokerPort int) (*rig.Process, string) {
	t.Helper()
	before, after, found := strings.Cut(rig.ReadFile(t, "examples/node-red/flow.json"), `"port": "1883"`)
	if !found {
		t.Fatal("the flow names no port")
	}
	return rig.StartNodeRED(t, fmt.Sprintf(`%s"port": "%d"%s`, before, brokerPort, after))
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
		rig.Must(t, err)
		response, err := http.Post(admin+"/inject/lcd2mqtt-"+node, "application/json", bytes.NewReader(encoded))
		rig.Must(t, err)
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
