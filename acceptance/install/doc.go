//go:build acceptance

// Package install tests each way of installing the program, as far as that can be
// done without a Docker engine or a Supervisor.
package install
