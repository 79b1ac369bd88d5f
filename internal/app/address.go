package app

import (
	"net"
	"net/netip"
)

// dialAddress returns where this machine reaches a server that listens at listen.
func dialAddress(listen string) string {
	host, port, _ := net.SplitHostPort(listen) // the settings have checked it
	if ip, err := netip.ParseAddr(host); host == "" || err == nil && ip.IsUnspecified() {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, port)
}

func isLoopback(listen string) bool {
	address, err := net.ResolveTCPAddr("tcp", listen)
	return err == nil && address.IP.IsLoopback()
}
