package sim

// VoltageContrast returns the contrast that a 16C2x voltage command gives: bit 4
// lets the low four bits lower the voltage.
func VoltageContrast(command byte) int {
	if command&0b1_0000 == 0 {
		return 100
	}
	return Percent(^command&0b1111, 15)
}

// CheckVoltage objects to a 16C2x voltage command that does not suit the way
// that the VLCD pin is wired, which is the vlcd setting.
func (b *Bench) CheckVoltage(command byte, wired string) {
	input, follower := command&0b11_0000 == 0, command&0b1111 != 0
	switch {
	case input && follower && wired == "external":
		b.Object("DA must be 0 while VLCD is tied to a supply")
	case input && !follower && wired == "resistor":
		b.Object("DA must not be 0 while VLCD is behind a resistor")
	}
}
