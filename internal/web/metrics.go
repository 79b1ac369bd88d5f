package web

import (
	"net/http"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// displayMetrics are reported for each display, with its name as the label `display`.
var displayMetrics = []struct {
	name, help string
	kind       prometheus.ValueType
	value      func(Display) uint64
}{
	{"lcd2mqtt_display_online", "Whether the chip answers.", prometheus.GaugeValue, func(d Display) uint64 { return oneIf(d.Online) }},
	{"lcd2mqtt_messages_total", "Messages received, applied or not.", prometheus.CounterValue, func(d Display) uint64 { return d.Messages }},
	{"lcd2mqtt_messages_refused_total", "Messages refused.", prometheus.CounterValue, func(d Display) uint64 { return d.Refused }},
	{"lcd2mqtt_frames_total", "Changed pictures written to the chip.", prometheus.CounterValue, func(d Display) uint64 { return d.Glass.Shows }},
	{"lcd2mqtt_bus_bytes_total", "Bytes on the bus, with refreshes and addresses.", prometheus.CounterValue, func(d Display) uint64 { return d.Glass.BusBytes }},
	{"lcd2mqtt_bus_errors_total", "Failed attempts to reach the chip.", prometheus.CounterValue, func(d Display) uint64 { return d.BusErrors }},
	{"lcd2mqtt_repairs_total", "Refreshes that found the chip's RAM wrong and restored it.", prometheus.CounterValue, func(d Display) uint64 { return d.Repairs }},
}

func oneIf(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// metricsHandler reads the bridge's own counts at each scrape, so a message costs
// nothing here.
func metricsHandler(backend Backend) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		registry := prometheus.NewRegistry()
		registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
			prometheus.CollectorFunc(func(out chan<- prometheus.Metric) { collect(backend, out) }))
		// A compressor would take a megabyte to save a few kilobytes.
		promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true}).ServeHTTP(w, r)
	})
}

func collect(backend Backend, out chan<- prometheus.Metric) {
	add := func(name, help string, kind prometheus.ValueType, value uint64, labels prometheus.Labels) {
		out <- prometheus.MustNewConstMetric(prometheus.NewDesc(name, help, nil, labels), kind, float64(value))
	}
	about := backend.About()
	add("lcd2mqtt_build_info", "The running version.", prometheus.GaugeValue, 1, prometheus.Labels{"version": about.Version})
	add("lcd2mqtt_broker_connected", "Whether the broker is connected.", prometheus.GaugeValue, oneIf(about.Connected), nil)
	for _, d := range backend.Displays() {
		for _, m := range displayMetrics {
			add(m.name, m.help, m.kind, m.value(d), prometheus.Labels{"display": d.Name})
		}
	}
}
