// Package benchmark measures the built program beside Mosquitto, Node-RED and a
// bare subscriber: see scripts/benchmark. As an acceptance test it makes a very
// short run, which shows only that the measuring still works.
package benchmark
