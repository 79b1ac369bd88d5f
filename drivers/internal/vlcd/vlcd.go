// Package vlcd holds the two settings that all 16C2x chips have: the source of
// the drive voltage, and the frame rate.
package vlcd

import "github.com/lcd2mqtt/lcd2mqtt/drivers/internal/chip"

const sourceHelp = "The source of the drive voltage. Contrast works only with internal and output."

var (
	// Setting chooses the source of the drive voltage.
	Setting = chip.Choice("vlcd", sourceHelp, "internal", "vdd", "output", "external|input", "resistor")
	// InputOnly is Setting for a chip whose VLCD pin is never an output.
	InputOnly = chip.Choice("vlcd", "The source of the drive voltage. Contrast works only with internal.",
		"internal", "vdd", "external|input", "resistor")
	// FrameRate chooses the frame rate.
	FrameRate = chip.Choice("frame_rate", "In Hz. 160 flickers less and draws more current.", "80|80hz", "160|160hz")
)

// The bits of the voltage command (AiP16C22 and CXM16C23, section 5.20).
const (
	de       = 0x20 // the shared pin is a SEG line
	ve       = 0x10 // DA sets the voltage
	faintest = 15
)

// Source is the DE, VE and DA bits of a source, at full contrast.
type Source byte

var sources = map[string]Source{
	"internal": de | ve,
	"vdd":      de,
	"output":   ve,
	"external": 0,
	"resistor": 1, // any DA but 0 turns on the follower that a resistor needs
}

// Of returns the source that is set.
func Of(s chip.Setup) Source { return sources[s.Values["vlcd"]] }

// Adjustable reports whether the chip sets the contrast.
func (s Source) Adjustable() bool { return s&ve != 0 }

// TakesPin reports whether a pin that VLCD shares with a SEG line is lost to the glass.
func (s Source) TakesPin() bool { return s&de == 0 }

// Bits returns the low six bits of the voltage command.
func (s Source) Bits(contrast int) byte {
	return byte(s) | chip.If(s.Adjustable(), faintest-chip.Step(contrast, faintest))
}
