//go:build acceptance

package rig

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// Process is a program that a test can stop and start again. If the test fails,
// the end of its output is shown.
type Process struct {
	// Env is added to the environment, from which LCD2MQTT_ variables are removed.
	Env []string

	t       testing.TB
	command []string
	cmd     *exec.Cmd
	exited  chan struct{}
	output  output
}

type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

// NewProcess prepares a command, which Start runs.
func NewProcess(t testing.TB, command ...string) *Process {
	p := &Process{t: t, command: command}
	t.Cleanup(func() {
		p.Kill()
		if log := p.Log(); t.Failed() && log != "" {
			t.Logf("output of %s:\n%s", command[0], log[max(0, len(log)-2500):])
		}
	})
	return p
}

// Start runs the program, unless it is running.
func (p *Process) Start() {
	p.t.Helper()
	if p.running() {
		return
	}
	cmd, exited := exec.Command(p.command[0], p.command[1:]...), make(chan struct{})
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "LCD2MQTT_") })
	cmd.Env = append(cmd.Env, p.Env...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &p.output, &p.output, time.Second
	Must(p.t, cmd.Start())
	p.cmd, p.exited = cmd, exited
	go func() {
		_ = cmd.Wait() // Wait reads the status from ProcessState
		close(exited)
	}()
}

func (p *Process) running() bool {
	select {
	case <-p.exited:
		return false
	default:
		return p.cmd != nil
	}
}

// PID is the id of the latest run.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Signal sends a signal, if the program is running.
func (p *Process) Signal(signal os.Signal) {
	if p.running() {
		_ = p.cmd.Process.Signal(signal) // it may just have ended
	}
}

// Wait waits for the program to end, and returns its exit status.
func (p *Process) Wait() int {
	p.t.Helper()
	if p.cmd == nil {
		return 0
	}
	select {
	case <-p.exited:
	case <-time.After(Patience):
		p.t.Fatalf("%s does not end", p.command[0])
	}
	return p.cmd.ProcessState.ExitCode()
}

// Stop ends the program cleanly, and returns its exit status.
func (p *Process) Stop() int {
	p.t.Helper()
	p.Signal(syscall.SIGTERM)
	return p.Wait()
}

// Kill ends the program without warning.
func (p *Process) Kill() {
	p.Signal(syscall.SIGKILL)
	p.Wait()
}

// Log is the standard output and error of every run so far.
func (p *Process) Log() string {
	p.output.mu.Lock()
	defer p.output.mu.Unlock()
	return p.output.text.String()
}

// Lines returns the lines of Log that hold a text.
func (p *Process) Lines(text string) []string {
	return slices.DeleteFunc(strings.Split(p.Log(), "\n"), func(line string) bool { return !strings.Contains(line, text) })
}

// Await is Eventually, but fails at once if the program ends first.
func (p *Process) Await(check func() error) {
	p.t.Helper()
	Eventually(p.t, func() error {
		p.t.Helper()
		running := p.running()
		err := check()
		if err != nil && !running {
			p.t.Fatalf("%s has ended: %v", p.command[0], err)
		}
		return err
	})
}

// AwaitLog waits for a text in the output.
func (p *Process) AwaitLog(text string) {
	p.t.Helper()
	p.Await(func() error {
		if !strings.Contains(p.Log(), text) {
			return fmt.Errorf("no %q in the output of %s", text, p.command[0])
		}
		return nil
	})
}

// AwaitPort waits until a port takes connections.
func (p *Process) AwaitPort(port int) {
	p.t.Helper()
	p.Await(func() error {
		conn, err := net.Dial("tcp", Loopback(port))
		if err == nil {
			conn.Close()
		}
		return err
	})
}
