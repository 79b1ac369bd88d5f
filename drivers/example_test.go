package drivers_test

import (
	"fmt"
	"log"

	"github.com/lcd2mqtt/lcd2mqtt/drivers"
)

func Example() {
	device, err := drivers.New(drivers.Config{Chip: "tm16c23", Bus: "sim", Commons: 4})
	if err != nil {
		log.Fatal(err)
	}
	for _, seg2 := range []uint16{0b1111, 0b0110} {
		if err := device.Show(drivers.Frame{Cells: []uint16{2: seg2}, Power: true, Contrast: 100}); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(device.Snapshot().Writes)
	// Output: [80 01 06]
}
