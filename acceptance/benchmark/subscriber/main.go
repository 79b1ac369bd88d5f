//go:build acceptance

// Command subscriber BROKER TOPIC [muted] is the least that a paho client can do.
// It prints the time when it has subscribed, and at each message. If muted, paho
// does not format its debug lines, as in the bridge.
package main

import (
	"fmt"
	"log"
	"log/slog"
	"os"
	"slices"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"
)

// keepAlive is the bridge's.
const keepAlive = 15 * time.Second

func main() {
	options := mqtt.NewClientOptions().AddBroker(os.Args[1]).SetKeepAlive(keepAlive).SetAutoReconnect(false)
	if slices.Contains(os.Args[3:], "muted") {
		options.SetLogger(slog.New(slog.DiscardHandler))
	}
	client := mqtt.NewClient(options)
	await(client.Connect())
	await(client.Subscribe(os.Args[2], 0, func(mqtt.Client, mqtt.Message) { stamp() }))
	stamp()
	select {}
}

func stamp() { fmt.Println(time.Now().UnixNano()) }

func await(token mqtt.Token) {
	if token.Wait(); token.Error() != nil {
		log.Fatal(token.Error())
	}
}
