package bus

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"periph.io/x/conn/v3/driver/driverreg"
	"periph.io/x/host/v3/gpioioctl"
)

var (
	numberedLine = regexp.MustCompile(`^(?i:gpio|bcm)? ?0*(\d{1,4})$`)
	offsetLine   = regexp.MustCompile(`^(?:/dev/)?(?i:gpiochip)(\d{1,4}): ?0*(\d{1,4})$`)
	namedLine    = regexp.MustCompile(`^[[:graph:]][[:print:]]{0,30}$`) // the kernel keeps 31 characters
)

// LineName returns the plain spelling of a GPIO line: "GPIO17" for "17",
// "gpiochip0:22", or any other name as the kernel has it.
func LineName(typed string) (name string, ok bool) {
	typed = strings.TrimSpace(typed)
	if m := numberedLine.FindStringSubmatch(typed); m != nil {
		return "GPIO" + m[1], true
	}
	if m := offsetLine.FindStringSubmatch(typed); m != nil {
		return "gpiochip" + m[1] + ":" + m[2], true
	}
	return typed, namedLine.MatchString(typed) && !strings.Contains(strings.ToLower(typed), "gpiochip")
}

// findLine takes a name from LineName.
func findLine(name string) (gpioLine, error) {
	if file, offset, ok := strings.Cut(name, ":"); ok && offsetLine.MatchString(name) {
		n, _ := strconv.Atoi(offset) // the pattern allows only digits
		return lineAt("/dev/"+file, n)
	}
	denied, err := checkChips()
	if err != nil {
		return nil, err
	}
	for _, chip := range scanChips() {
		for _, line := range chip.Lines() {
			if strings.EqualFold(line.Name(), name) {
				return line, nil
			}
		}
	}
	if denied != nil {
		return nil, denied
	}
	return nil, &Fault{
		Problem: "no GPIO line is named " + name,
		Fix:     `gpioinfo lists the names; write a line that has none as "gpiochip0:17"`,
	}
}

// checkChips fails if no GPIO chip can be opened, so that periph's only scan is
// not spent before udev has set the permissions.
func checkChips() (denied, err error) {
	paths, _ := filepath.Glob("/dev/gpiochip*") // the pattern is well formed
	usable := false
	for _, path := range paths {
		if _, err := gpioFiles.resolve(path); err == nil {
			usable = true
		} else if denied == nil {
			denied = err
		}
	}
	switch {
	case usable:
		return denied, nil
	case denied != nil:
		return nil, denied
	}
	return nil, gpioFiles.explain("/dev/gpiochip0", os.ErrNotExist)
}

func lineAt(path string, offset int) (gpioLine, error) {
	target, err := gpioFiles.resolve(path)
	if err != nil {
		return nil, err
	}
	for _, chip := range scanChips() {
		if chip.Name() != filepath.Base(target) && chip.Path() != path {
			continue
		}
		if offset >= chip.LineCount() {
			return nil, &Fault{
				Problem: fmt.Sprintf("%s has no line %d", path, offset),
				Fix:     fmt.Sprintf("choose one from 0 to %d", chip.LineCount()-1),
			}
		}
		return chip.ByNumber(offset), nil
	}
	return nil, &Fault{Problem: path + " was not usable when GPIO was first opened", Fix: "restart lcd2mqtt; GPIO needs Linux 5.10 or later"}
}

// standardInput keeps descriptor 0 taken: see scanChips.
var standardInput *os.File

var scanChips = sync.OnceValue(func() []*gpioioctl.GPIOChip {
	// A failed scan leaves the list empty, which the callers report.
	_, _ = driverreg.Init()
	// periph closes descriptor 0 when it meets one chip under two names, as on a
	// Pi 5, and then takes a line that is given descriptor 0 for unclaimed.
	if f, err := os.Open(os.DevNull); err == nil {
		if standardInput = f; standardInput.Fd() != 0 {
			standardInput.Close()
		}
	}
	return gpioioctl.Chips
})
