package drivers

import (
	"slices"

	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/bus"
	"github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"
)

// SameChip reports whether two devices would drive one real chip.
func (d *Device) SameChip(other *Device) bool {
	mine, theirs := d.route.lines, other.route.lines
	a, b := d.setup.Address, other.setup.Address
	switch {
	case len(mine) != len(theirs):
		return false
	case len(mine) > int(bus.Select):
		return mine[bus.Select] == theirs[bus.Select]
	case len(mine) > 0:
		return slices.Equal(mine, theirs) && (a == b || a == 0 || b == 0) // a TM1637 has no address, and hears all
	}
	return d.route.file != "" && (d.route.file == other.route.file || d.route.where == other.route.where) && a == b
}

var lineJobs = []string{bus.Clock: "clock", bus.Data: "data", bus.Select: "select"}

// Clash returns a [*SettingError] if the device cannot be wired beside another,
// which the error calls by name.
func (d *Device) Clash(other *Device, name string) error {
	switch same := d.SameChip(other); {
	case same && d.route.file != "":
		return chip.Refuse("bus", "%s is already on this bus at the same address", name)
	case same:
		return chip.Refuse("pins", "%s is already on these pins: each chip needs a select line, or else a data line, of its own", name)
	}
	for job, line := range d.route.lines {
		if theirs := slices.Index(other.route.lines, line); theirs >= 0 && theirs != job {
			return chip.Refuse("pins", "%s is the %s line here, but the %s line of %s", line, lineJobs[job], lineJobs[theirs], name)
		}
	}
	return nil
}
