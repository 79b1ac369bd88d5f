package sim

// Transpose appends eight SEG lines to cells, given a byte for each COM line
// whose bit n is the n-th of them.
func Transpose(cells []uint16, commons []byte) []uint16 {
	for bit := range 8 {
		var line uint16
		for com, b := range commons {
			line |= uint16(b>>bit&1) << com
		}
		cells = append(cells, line)
	}
	return cells
}

// Glow returns an LED chip's brightness. Its lowest step is not dark.
func Glow(on bool, step byte, top int) int {
	if on && step == 0 {
		return 1
	}
	return Percent(step, top)
}
