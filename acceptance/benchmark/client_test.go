//go:build acceptance && linux

package benchmark

import (
	"bytes"
	"fmt"
	"net"
	"slices"
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"
	"github.com/eclipse/paho.mqtt.golang/packets"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

// publisher writes packets straight to the socket, so that no client's queue is measured.
type publisher struct {
	t       *testing.T
	conn    net.Conn
	waiting bytes.Buffer
	retain  bool
}

func dial(t *testing.T, broker string) *publisher {
	t.Helper()
	conn, err := net.Dial("tcp", broker)
	rig.Must(t, err)
	t.Cleanup(func() { conn.Close() })
	connect := packets.NewControlPacket(packets.Connect).(*packets.ConnectPacket)
	connect.ProtocolName, connect.ProtocolVersion, connect.CleanSession = "MQTT", 4, true
	rig.Must(t, connect.Write(conn))
	_, err = packets.ReadPacket(conn)
	rig.Must(t, err)
	return &publisher{t: t, conn: conn}
}

func (p *publisher) add(topic, payload string) {
	packet := packets.NewControlPacket(packets.Publish).(*packets.PublishPacket)
	packet.TopicName, packet.Payload, packet.Retain = topic, []byte(payload), p.retain
	rig.Must(p.t, packet.Write(&p.waiting))
}

// flush sends what was added, and returns the time just before.
func (p *publisher) flush() time.Time {
	before := time.Now()
	_, err := p.waiting.WriteTo(p.conn)
	rig.Must(p.t, err)
	return before
}

func (p *publisher) publish(topic, payload string) time.Time {
	p.add(topic, payload)
	return p.flush()
}

// stream publishes count messages at an even rate a second.
func (p *publisher) stream(count, rate int, message func(i int) (topic, payload string)) {
	start := time.Now()
	for i := range count {
		if wait := time.Until(start.Add(time.Duration(i) * time.Second / time.Duration(rate))); wait > 0 {
			p.flush()
			time.Sleep(wait)
		}
		p.add(message(i))
	}
	p.flush()
}

func setTopic(display string) string { return "lcd2mqtt/" + display + "/set" }

// reading is a payload of a sensor's kind, whose last digit differs from the one before.
func reading(i int) string { return fmt.Sprintf(`{"text": %.1f}`, 10+float64(i%800)/10) }

type arrival struct {
	mqtt.Message
	at time.Time
}

// listen subscribes, and returns a function that waits for the next message with a text in it.
func listen(t *testing.T, broker, filter string) (next func(text string) arrival) {
	t.Helper()
	arrivals := make(chan arrival, 10000)
	client := mqtt.NewClient(mqtt.NewClientOptions().AddBroker(broker).SetAutoReconnect(false))
	await := func(token mqtt.Token) {
		token.Wait()
		rig.Must(t, token.Error())
	}
	await(client.Connect())
	t.Cleanup(func() { client.Disconnect(0) })
	await(client.Subscribe(filter, 0, func(_ mqtt.Client, m mqtt.Message) { arrivals <- arrival{m, time.Now()} }))
	return func(text string) arrival {
		t.Helper()
		for timeout := time.After(rig.Patience); ; {
			select {
			case a := <-arrivals:
				if bytes.Contains(a.Payload(), []byte(text)) {
					return a
				}
			case <-timeout:
				t.Fatalf("no %q on %s", text, filter)
			}
		}
	}
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

func ms(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1e3) }
func us(d time.Duration) string { return fmt.Sprintf("%d µs", d.Microseconds()) }
func mb(size float64) string    { return fmt.Sprintf("%.1f MB", size) }
