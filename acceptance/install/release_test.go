//go:build acceptance && linux

package install

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// release runs scripts/release at a tag, once, and returns the folder that it filled.
func release(t *testing.T, version string, targets ...string) string {
	t.Helper()
	rig.Need(t, "dpkg-deb")
	dist := filepath.Join(scratch, version)
	if _, err := os.Stat(dist); err != nil {
		dir, _ := clone(t)
		run(t, dir, "git", "tag", "v"+version)
		run(t, dir, append([]string{"env", "GOFLAGS=-buildvcs=false", "scripts/release", "-o", dist}, targets...)...)
	}
	return dist
}

func deb(t *testing.T, version, target string, built ...string) string {
	t.Helper()
	return filepath.Join(release(t, version, built...), "lcd2mqtt_"+version+"_"+target+".deb")
}

func TestEveryTargetRuns(t *testing.T) {
	dist := release(t, "1.2.3")
	if checked := run(t, dist, "sha256sum", "--check", "SHA256SUMS"); strings.Count(checked, ": OK") != 8 {
		t.Errorf("want 8 files:\n%s", checked)
	}
	commit := run(t, repository(t), "git", "rev-parse", "HEAD")[:12]
	for _, target := range []struct{ name, arch, emulator, cpu string }{
		{"amd64", "amd64", "qemu-x86_64", "qemu64"},
		{"arm64", "arm64", "qemu-aarch64", "cortex-a53"}, // Pi 3
		{"armv7", "armhf", "qemu-arm", "cortex-a7"},      // Pi 2
		{"armv6", "armhf", "qemu-arm", "arm1176"},        // Pi Zero
	} {
		t.Run(target.name, func(t *testing.T) {
			dir, name := t.TempDir(), filepath.Join(dist, "lcd2mqtt_1.2.3_"+target.name)
			run(t, dir, "tar", "-xf", name+".tar.gz")
			run(t, dir, "dpkg-deb", "--extract", name+".deb", "deb")
			run(t, dir, "cmp", "lcd2mqtt/lcd2mqtt", "deb/usr/bin/lcd2mqtt")
			contains(t, run(t, dir, "dpkg-deb", "--field", name+".deb"), "Version: 1.2.3\n", "Architecture: "+target.arch+"\n")
			contains(t, read(t, filepath.Join(dir, "lcd2mqtt/NOTICES")), "paho.mqtt.golang", "Eclipse Public License", "Apache License")

			command := []string{filepath.Join(dir, "lcd2mqtt/lcd2mqtt")}
			if target.name != runtime.GOARCH {
				command = []string{rig.Need(t, target.emulator), "-cpu", target.cpu, command[0]}
			}
			contains(t, run(t, dir, append(command, "version")...), "lcd2mqtt 1.2.3 (commit "+commit+", go", "linux/"+target.name+")")
			drive(t, command...)
		})
	}
}

func TestArmv7PackageRefusesAPiZero(t *testing.T) {
	dir := t.TempDir()
	for _, target := range []string{"armv6", "armv7"} {
		run(t, dir, "dpkg-deb", "--control", deb(t, "1.2.3", target), target)
	}
	preinst := func(target, machine string) []string {
		rig.Must(t, os.Chmod(rig.WriteFile(t, dir, "uname", "#!/bin/sh\necho "+machine), 0o700))
		return []string{"env", "PATH=" + dir, target + "/preinst", "install"}
	}
	contains(t, refusal(t, dir, preinst("armv7", "armv6l")...), "install the armv6 one")
	run(t, dir, preinst("armv6", "armv6l")...)
	run(t, dir, preinst("armv7", "armv7l")...)
	run(t, dir, preinst("armv7", "aarch64")...) // a 32-bit system on a 64-bit kernel
}

func TestPreReleaseSortsBeforeItsRelease(t *testing.T) {
	version := run(t, "", "dpkg-deb", "--field", deb(t, "1.2.3-rc1", runtime.GOARCH, runtime.GOARCH), "Version")
	run(t, "", "dpkg", "--compare-versions", version, "lt", "1.2.3")
	run(t, "", "dpkg", "--compare-versions", version, "gt", "1.2.2")
}

func TestReleaseIsRepeatable(t *testing.T) {
	first := read(t, filepath.Join(release(t, "1.2.3"), "SHA256SUMS"))
	dir, _ := clone(t)
	run(t, dir, "git", "tag", "v1.2.3")
	contains(t, run(t, dir, "scripts/release", "amd64"), "the add-on's version in config.yaml is not 1.2.3")
	contains(t, first, strings.Split(read(t, filepath.Join(dir, "dist/SHA256SUMS")), "\n")...)
}

func TestReleaseRefusals(t *testing.T) {
	dir, _ := clone(t)
	contains(t, refusal(t, dir, "scripts/release", "armhf"), "unknown target armhf")
	contains(t, refusal(t, dir, "scripts/release", "-v", "latest"), "latest is not a version")
	rig.Must(t, os.RemoveAll(filepath.Join(dir, ".git")))
	contains(t, refusal(t, dir, "scripts/release", "amd64"), "give one with -v")
}
