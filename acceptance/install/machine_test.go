//go:build acceptance && linux

package install

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// machine is a throw-away copy of this one, which shares only its network.
type machine struct {
	*rig.Process
	t    *testing.T
	init string // the id of its process 1, as seen from outside
}

func startMachine(t *testing.T, init ...string) *machine {
	t.Helper()
	if os.Getenv("CI") != "true" && os.Getenv("INSTALL_PACKAGE") != "true" {
		t.Skip("this installs the package in a copy of the machine: set INSTALL_PACKAGE=true, as root")
	}
	if os.Geteuid() != 0 {
		t.Fatal("installing the package needs root")
	}
	if _, err := os.Stat("/etc/lcd2mqtt"); err == nil {
		t.Fatal("this needs a machine on which lcd2mqtt is not installed")
	}
	m := &machine{t: t}
	m.Process = rig.NewProcess(t, append([]string{"bash", "machine.sh", t.TempDir(), newCgroup(t)}, init...)...)
	m.Start()
	m.Await(func() error {
		children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", m.PID()))
		m.init = strings.TrimSpace(string(children))
		_, err := os.Stat(m.path("/run/machine-ready"))
		return err
	})
	return m
}

// newCgroup makes the control group under which the machine's systemd makes its own.
func newCgroup(t *testing.T) string {
	t.Helper()
	mount, _, _ := strings.Cut(run(t, "", "findmnt", "-n", "-t", "cgroup2", "-o", "TARGET"), "\n")
	own := run(t, "", "sed", "-n", "s/^0:://p", "/proc/self/cgroup")
	group, err := os.MkdirTemp(filepath.Join(mount, own), "lcd2mqtt-test")
	rig.Must(t, err)
	t.Cleanup(func() {
		// A group can go once its processes have ended.
		rig.Eventually(t, func() error {
			var folders []string
			err := filepath.WalkDir(group, func(path string, entry fs.DirEntry, err error) error {
				if err == nil && entry.IsDir() {
					folders = append(folders, path)
				}
				return err
			})
			for _, folder := range slices.Backward(folders) {
				err = os.Remove(folder)
			}
			return err
		})
	})
	return group
}

// path is where one of the machine's files is reached from outside.
func (m *machine) path(file string) string { return "/proc/" + m.init + "/root" + file }

func (m *machine) write(file, content string) {
	m.t.Helper()
	rig.Must(m.t, os.MkdirAll(filepath.Dir(m.path(file)), 0o755))
	rig.Must(m.t, os.WriteFile(m.path(file), []byte(content), 0o644))
}

func (m *machine) read(file string) string {
	m.t.Helper()
	return read(m.t, m.path(file))
}

// try runs a shell command in the machine, and returns its output.
func (m *machine) try(command string) (string, error) {
	cmd := exec.Command("nsenter", "--target", m.init, "--all", "sh", "-ec", command)
	cmd.Env = []string{"PATH=/usr/sbin:/usr/bin:/sbin:/bin", "DEBIAN_FRONTEND=noninteractive"}
	return output(cmd)
}

func (m *machine) sh(command string) string {
	m.t.Helper()
	out, err := m.try(command)
	rig.Must(m.t, err)
	return out
}

func (m *machine) expect(command, want string) {
	m.t.Helper()
	if got := m.sh(command); got != want {
		m.t.Fatalf("%s: got %q, want %q", command, got, want)
	}
}

// install installs or upgrades the package, and returns what dpkg printed.
func (m *machine) install(deb string) string {
	m.t.Helper()
	m.write("/tmp/lcd2mqtt.deb", read(m.t, deb))
	return m.sh("dpkg --install /tmp/lcd2mqtt.deb")
}
