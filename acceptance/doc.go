//go:build acceptance

// Package acceptance tests the built program against real outside ones. Run it
// with scripts/acceptance, which installs them.
package acceptance
