//go:build acceptance

package acceptance

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"testing"
	"time"

	"github.com/lcd2mqtt/lcd2mqtt/acceptance/rig"
)

type certificate struct {
	file, keyFile string
	template      *x509.Certificate
	key           *ecdsa.PrivateKey
}

// certify makes a certificate for 127.0.0.1, or a CA if there is no issuer.
func certify(t *testing.T, name string, issuer *certificate, changes ...func(*x509.Certificate)) *certificate {
	t.Helper()
	c := &certificate{template: &x509.Certificate{
		Subject: pkix.Name{CommonName: name}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour),
		IsCA: issuer == nil, BasicConstraintsValid: true,
	}}
	for _, change := range changes {
		change(c.template)
	}
	if issuer == nil {
		issuer = c
	}
	var err error
	c.key, err = ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	rig.Must(t, err)
	signed, err := x509.CreateCertificate(rand.Reader, c.template, issuer.template, c.key.Public(), issuer.key)
	rig.Must(t, err)
	key, err := x509.MarshalPKCS8PrivateKey(c.key)
	rig.Must(t, err)
	dir := t.TempDir()
	c.file = rig.WriteFile(t, dir, name+".crt", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed})))
	c.keyFile = rig.WriteFile(t, dir, name+".key", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))
	return c
}
