//go:build acceptance

package kernel

import (
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

func zeros(n int) string { return strings.Repeat(" 00", n) }

// Two EEPROMs stand in for the chips, and acknowledge. The one at 3E takes two
// bytes for an address, so it also keeps what follows 80 00, as a 16C23 would.
func TestI2C(t *testing.T) {
	t.Parallel()
	g := boot(t, "-M", "vexpress-a9", "-dtb", rig.Cache("qemu/vexpress.dtb"), "-trace", "i2c_*",
		"-audiodev", "none,id=mute", "-global", "pl041.audiodev=mute",
		"-device", "at24c-eeprom,bus=i2c,address=0x3e,rom-size=512", "-device", "at24c-eeprom,bus=i2c,address=0x3f,rom-size=512")
	const (
		c23    = "c23: {chip: tm16c23, bus: /dev/i2c-0, panel: cnkd0302, refresh: 1h}"
		c22    = "c22: {chip: aip16c22, bus: /dev/i2c-hall, panel: cnkd0302, refresh: 1h}"
		absent = "absent: {chip: vk2c24a, bus: /dev/i2c-0, panel: cnkd0302}"
		// MudassarAQazi/CNKD_LCD_Drivers_STM32_HAL writes 00 C0 FB 69 AD DF EF 22 for this.
		payload = `{"temp": 23.5, "hum": "46.0"}`
		blank   = " 00 00 00 00 00 00 00 20" // the separator is always lit
	)

	// Before I2C is turned on.
	g.configure(c23, absent)
	g.doctor("root", 1, "/dev/i2c-0 does not exist", "modprobe i2c-dev")
	g.startBridge()
	g.awaitLog(`"c23".*offline: /dev/i2c-0 does not exist`)

	// The device file appears: 1/4 duty and 1/3 bias, 80 Hz, full voltage, RAM, no blink, on.
	g.run("insmod /i2c-dev.ko && insmod /i2c-versatile.ko")
	g.awaitWire(i2cTraffic, "3E[82 00]3E[86 00]3E[8A 30]3E[80 00"+blank+zeros(20)+"]3E[88 00]3E[84 03]")
	g.awaitMetric("display_online", "c23", 1)
	g.send("c23", payload)
	g.awaitWire(i2cTraffic, "3E[80 01 C0 FB 69 AD DF EF 22]")

	// An absent chip is offline, and the reason is the one that holds now.
	g.awaitMetric("display_online", "absent", 0)
	g.await("wget -qO- http://$LCD2MQTT_HTTP/api/displays/absent | grep -o 'no answer at 0x3d on /dev/i2c-0: check SDA, SCL and power'")

	// A reload adds an AiP16C22 behind a link, and leaves the other chip alone.
	g.run("ln -s i2c-0 /dev/i2c-hall")
	g.configure(c23, absent, c22)
	g.awaitWire(i2cTraffic, "3F[70]3F[00"+blank+zeros(14)+"]3F[C0]3F[8C]")
	g.send("c22", payload)
	g.awaitWire(i2cTraffic, "3F[01 C0 FB 69 AD DF EF 22]")
	g.send("c22", payload)
	g.send("c22", `{"power": false}`)
	g.awaitWire(i2cTraffic, "3F[80]")

	// Doctor, beside the running bridge.
	g.configure(c23, absent)
	g.doctor("root", 1, "a chip answers at 0x3e", "the RAM reads the same twice", "no answer at 0x3d on /dev/i2c-0", "1 to fix")
	g.run("chgrp i2c /dev/i2c-0 && chmod 660 /dev/i2c-0")
	g.doctor("pi", 1, "no permission to use /dev/i2c-0", "usermod -aG i2c")

	// A refresh reads the RAM back, and restores a byte that something else has changed.
	const readBack = "3E[80 00]3E[<00 <C0 <FB <69 <AD <DF <EF <22 <00"
	g.newTrace()
	g.configure(strings.Replace(c23, "1h", "1s", 1))
	g.awaitWithin(i2cTraffic, readBack)
	g.awaitMetric("repairs_total", "c23", 0)
	g.run("i2ctransfer -y 0 w3@0x3e 0x80 0x02 0x55")
	g.awaitMetric("repairs_total", "c23", 1)
	g.newTrace()
	g.awaitWithin(i2cTraffic, readBack)

	// A display that is removed gets dashes (COM2 of the odd lines 3 to 13), and its file is closed.
	const holdsBus = "ls -l /proc/$bridge/fd | grep i2c-0"
	g.run(holdsBus)
	g.configure("other: {panel: demo}")
	g.awaitWithin(i2cTraffic, "3E[80 01 40 40 40 40 40 40 20]")
	g.await("! " + holdsBus)
	g.stopBridge()
}
