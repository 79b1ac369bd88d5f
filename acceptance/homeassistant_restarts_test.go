//go:build acceptance

package acceptance

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// devices lists the names in Home Assistant's device registry.
func (h *home) devices() string {
	var devices []struct{ Name string }
	h.Command("config/device_registry/list", nil, &devices)
	var names []string
	for _, d := range devices {
		names = append(names, d.Name)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

// awaitRegistry waits for these devices, and for these entities among those
// that come from the test panel. The registry also holds what is disabled, and
// what is left over from an earlier run.
func (h *home) awaitRegistry(devices, entities string) {
	h.t.Helper()
	h.Await(func() error {
		var all []struct {
			ID string `json:"entity_id"`
		}
		h.Command("config/entity_registry/list", nil, &all)
		var ids []string
		for _, e := range all {
			if strings.Contains(e.ID, "_x") {
				ids = append(ids, e.ID)
			}
		}
		slices.Sort(ids)
		if got, want := h.devices()+": "+strings.Join(ids, " "), devices+": "+entities; got != want {
			return fmt.Errorf("Home Assistant has %q, want %q", got, want)
		}
		return nil
	})
}

// works shows that a value goes from the entity to the glass and back.
func (h *home) works(before, after string) {
	h.t.Helper()
	h.AwaitState("text.display_main", before)
	// Home Assistant may still show the state from before a break.
	h.Await(func() error {
		if err := h.Request("POST", "/api/services/text/set_value", rig.Object{"entity_id": "text.display_main", "value": after}, new(any)); err != nil {
			return err
		}
		if s, err := h.State("text.display_main"); err != nil || s.State != after {
			return fmt.Errorf("the entity is %q, want %q (%w)", s.State, after, err)
		}
		return nil
	})
	h.bridge.AwaitDigits("display", "main", "   "+after)
	h.picture("display")
}

func TestHomeAssistantRestarts(t *testing.T) {
	t.Parallel()
	h := newHome(t, false, "").start()
	h.works("", "1")

	h.Stop()
	h.Start()
	h.works("1", "2")

	h.bridge.Stop()
	h.AwaitState("text.display_main", "unavailable")
	h.bridge.Start()
	h.works("2", "3")

	// Home Assistant comes last, to a broker that has forgotten everything.
	h.Stop()
	h.broker.Stop()
	h.broker.Start()
	h.Start()
	h.works("3", "4")

	// The bridge comes last, and misses the birth message.
	h.bridge.Stop()
	h.Stop()
	h.broker.Stop()
	h.broker.Start()
	birth := rig.NewProcess(t, rig.Need(t, "mosquitto_sub"), "-h", "127.0.0.1", "-p", fmt.Sprint(h.port), "-t", "homeassistant/status")
	birth.Start()
	h.Start()
	birth.AwaitLog("online")
	h.AwaitState("text.display_main", "unavailable")
	h.bridge.Start()
	h.works("4", "5")

	// The broker comes last.
	h.broker.Kill()
	h.AwaitState("text.display_main", "unavailable")
	h.bridge.Stop()
	h.bridge.Start()
	h.broker.Start()
	h.works("5", "6")

	h.bridge.Kill()
	h.AwaitState("text.display_main", "unavailable")
	h.AwaitState("binary_sensor.display_problem", "unavailable")
}

// glasses writes settings for displays of one panel, with these cells on SEG0.
func (h *home) glasses(b *rig.Bridge, cells string, displays ...string) {
	rig.WriteFile(h.t, b.Dir, "glass.yaml", "commons: 4\nwiring:\n  0: ["+cells+"]\n")
	settings := "displays:\n"
	for _, name := range displays {
		settings += "  " + name + ": {chip: aip16c22, bus: sim, panel: glass.yaml}\n"
	}
	b.Reconfigure(settings)
}

func TestHomeAssistantGhosts(t *testing.T) {
	t.Parallel()
	h := newHome(t, false, "displays:")
	other := rig.NewBridge(t, "displays:", "LCD2MQTT_BROKER="+h.broker.Address())
	h.glasses(other, "x", "zoo")
	other.Start()
	h.glasses(h.bridge, "xa.1a, xb, xc", "hall", "shed")
	h.start()
	h.awaitRegistry("Hall Shed Zoo", "switch.hall_xb switch.hall_xc switch.shed_xb switch.shed_xc switch.zoo_x text.hall_xa text.shed_xa")

	t.Log("while all run: a disabled icon goes, another becomes a bar, and a display is renamed")
	h.Command("config/entity_registry/update", rig.Object{"entity_id": "switch.hall_xc", "disabled_by": "user"}, nil)
	h.glasses(h.bridge, "xa.1a, xb.1", "hall", "barn")
	h.awaitRegistry("Barn Hall Zoo", "number.barn_xb number.hall_xb switch.zoo_x text.barn_xa text.hall_xa")

	t.Log("while the bridge is stopped: a field goes, and a display moves to the other bridge")
	h.bridge.Stop()
	h.glasses(other, "x", "zoo", "barn")
	h.awaitRegistry("Barn Hall Zoo", "number.hall_xb switch.barn_x switch.zoo_x text.hall_xa")
	h.glasses(h.bridge, "xb.1, xd", "hall", "loft")
	h.bridge.Start()
	h.awaitRegistry("Barn Hall Loft Zoo", "number.hall_xb number.loft_xb switch.barn_x switch.hall_xd switch.loft_xd switch.zoo_x")

	t.Log("while Home Assistant is away: an icon and a display go")
	h.Stop()
	h.glasses(h.bridge, "xb.1", "hall")
	rig.Eventually(t, func() error {
		if rig.Retained(t, h.port, "lcd2mqtt/loft/state") != "" {
			return errors.New("the former display's state is still retained")
		}
		return nil
	})
	h.Start()
	h.awaitRegistry("Barn Hall Zoo", "number.hall_xb switch.barn_x switch.zoo_x")
	h.AwaitState("switch.barn_x", "off")
	if strings.Contains(h.bridge.Log()+other.Log(), "another running bridge") {
		t.Error("a move was taken for a rivalry")
	}
}

func TestHomeAssistantOnTheEmbeddedBroker(t *testing.T) {
	t.Parallel()
	const demo = "displays:\n  display: {panel: demo, bus: sim}\n"
	h := newHome(t, true, demo+"  shed_x: {panel: awkward.yaml, bus: sim, chip: aip1722, pwm: 1, segs: [4, 5, 6, 7]}\n")
	rig.WriteFile(t, h.bridge.Dir, "awkward.yaml", awkwardPanel)
	h.start()
	h.works("", "1")
	h.AwaitState("light.shed_x_backlight", "on")

	// Nothing but the state file now knows of the display that goes.
	h.Stop()
	h.bridge.Stop()
	h.bridge.Reconfigure(demo)
	h.start()
	h.works("1", "2")
	h.awaitRegistry("Display", "")

	h.bridge.Stop()
	h.AwaitState("text.display_main", "unavailable")
	h.bridge.Start()
	h.works("2", "3")
}
