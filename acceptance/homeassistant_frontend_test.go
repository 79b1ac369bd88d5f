//go:build acceptance

package acceptance

import (
	"fmt"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// everyElement lists a page's elements, through the front end's shadow roots.
const everyElement = `(function all(root) {
	return [...root.querySelectorAll("*")].flatMap(e => e.shadowRoot ? [e, ...all(e.shadowRoot)] : [e])
})(document)`

// With SCREENSHOTS set to a folder, this also saves what it sees.
func TestHomeAssistantFrontEnd(t *testing.T) {
	t.Parallel()
	h := newHome(t, false, "").start()
	h.AwaitState("switch.display_power", "on")
	h.publish("display/set", `{"main": "21.5 °C", "small": "48 %", "icons": ["sun", "wifi"], "battery": 75}`)
	h.picture("display")

	var card rig.Object
	rig.Must(t, yaml.Unmarshal([]byte(rig.ReadFile(t, "examples/home-assistant/card.yaml")), &card))
	h.Command("lovelace/dashboards/create", rig.Object{"url_path": "the-card", "title": "Card"}, nil)
	h.Command("lovelace/config/save", rig.Object{"url_path": "the-card", "config": rig.Object{"views": []any{rig.Object{"cards": []any{card}}}}}, nil)
	var devices []struct{ ID string }
	h.Command("config/device_registry/list", nil, &devices)

	browser := rig.StartBrowser(t, "unknown_command") // of integrations that the rig leaves out
	browser.Screen(1400, 1700, false)
	browser.Open(h.URL + "/manifest.json")
	rig.Eval[string](browser, fmt.Sprintf(`localStorage.hassTokens = JSON.stringify({
		hassUrl: location.origin, clientId: location.origin + "/", access_token: %q, expires: Date.now() + 1e6})`, h.Token))

	browser.Open(h.URL + "/config/devices/device/" + devices[0].ID)
	for _, text := range []string{"Icon: Wi-Fi", "Bar: Battery", "Nothing refused"} {
		browser.Await(fmt.Sprintf("%s.some(e => e.textContent.trim() == %q)", everyElement, text), "true")
	}
	browser.Await(everyElement+`.some(e => e.icon == "mdi:wifi" && e.shadowRoot?.querySelector("ha-svg-icon")?.path)`, "true")
	browser.Screenshot("home-assistant-device")

	browser.Open(h.URL + "/the-card")
	browser.Await(everyElement+`.some(e => e.src?.includes("image.display_picture") && e.naturalWidth > 0)`, "true")
	browser.Await(everyElement+`.some(e => e.value == "21.5 °C")`, "true")
	browser.Await(everyElement+`.some(e => e.matches("hui-error-card, hui-warning"))`, "false")
	browser.Screenshot("home-assistant-card")
}
