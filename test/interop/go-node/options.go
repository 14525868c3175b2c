package main

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"time"

	"github.com/libp2p/go-libp2p"
	"github.com/libp2p/go-libp2p/core/crypto"
	rcmgr "github.com/libp2p/go-libp2p/p2p/host/resource-manager"
	"github.com/libp2p/go-libp2p/p2p/net/conngater"
	"github.com/libp2p/go-libp2p/p2p/protocol/circuitv2/relay"
	"github.com/libp2p/go-libp2p/p2p/security/noise"
	libp2ptls "github.com/libp2p/go-libp2p/p2p/security/tls"
	quic "github.com/libp2p/go-libp2p/p2p/transport/quic"
	"github.com/libp2p/go-libp2p/p2p/transport/tcp"
	webrtc "github.com/libp2p/go-libp2p/p2p/transport/webrtc"
	"github.com/libp2p/go-libp2p/p2p/transport/websocket"
	webtransport "github.com/libp2p/go-libp2p/p2p/transport/webtransport"
	"github.com/libp2p/go-libp2p/x/rate"
	ma "github.com/multiformats/go-multiaddr"
	mask "github.com/whyrusleeping/multiaddr-filter"
)

var keyTypes = map[string]int{
	"": crypto.Ed25519, "ed25519": crypto.Ed25519, "secp256k1": crypto.Secp256k1, "ecdsa": crypto.ECDSA, "rsa": crypto.RSA,
}

func optionsFor(r request) ([]libp2p.Option, error) {
	key, _, keyErr := crypto.GenerateKeyPair(keyTypes[r.Key], 2048)
	listen, listenErr := parse(r.Listen...)
	announce, announceErr := parse(r.Announce...)
	gater, filterErr := gaterFor(r.Filter)
	web, webErr := webTLS([]byte(r.Certificate))
	if err := errors.Join(keyErr, listenErr, announceErr, filterErr, webErr); err != nil {
		return nil, err
	}
	options := []libp2p.Option{
		libp2p.Identity(key),
		// Without this, a node that is given no address listens on every interface.
		libp2p.NoListenAddrs,
		libp2p.ListenAddrs(listen...),
		libp2p.EnableRelay(),
		libp2p.ConnectionGater(gater),
		libp2p.DisableMetrics(),
		// The default transports, which must be named to give one of them a certificate.
		libp2p.Transport(tcp.NewTCPTransport),
		libp2p.Transport(quic.NewTransport),
		libp2p.Transport(websocket.New, web...),
		libp2p.Transport(webtransport.New),
		libp2p.Transport(webrtc.New),
	}
	if r.Security != "noise" {
		options = append(options, libp2p.Security(libp2ptls.ID, libp2ptls.New))
	}
	if r.Security != "tls" {
		options = append(options, libp2p.Security(noise.ID, noise.New))
	}
	if announce != nil {
		options = append(options, libp2p.AddrsFactory(func([]ma.Multiaddr) []ma.Multiaddr { return announce }))
	}
	if r.Relay {
		loopbackToo := relay.WithReservationAddressFilter(func(ma.Multiaddr) bool { return true })
		options = append(options, libp2p.ForceReachabilityPublic(), libp2p.EnableRelayService(loopbackToo, relay.WithInfiniteLimits()))
	}
	if r.RateLimit {
		options = append(options, rateLimitLoopback)
	}
	return options, nil
}

// go-libp2p's default rate limit for one IPv4 address, without its exemption for loopback.
func rateLimitLoopback(config *libp2p.Config) error {
	limiter := &rate.Limiter{SubnetRateLimiter: rate.SubnetLimiter{
		IPv4SubnetLimits: []rate.SubnetLimit{{PrefixLength: 32, Limit: rate.Limit{RPS: 0.2, Burst: 16}}},
		GracePeriod:      time.Minute,
	}}
	limits := rcmgr.NewFixedLimiter(rcmgr.DefaultLimits.AutoScale())
	manager, err := rcmgr.NewResourceManager(limits, rcmgr.WithConnRateLimiters(limiter))
	if err != nil {
		return err
	}
	return config.Apply(libp2p.ResourceManager(manager))
}

// go-libp2p has no syntax for a filter. Kubo and Lotus read theirs with multiaddr-filter.
func gaterFor(filters []string) (*conngater.BasicConnectionGater, error) {
	gater, err := conngater.NewBasicConnectionGater(nil)
	if err != nil {
		return nil, err
	}
	for _, text := range filters {
		network, err := mask.NewMask(text)
		if err != nil {
			return nil, fmt.Errorf("unreadable: %w", err)
		}
		if err := gater.BlockSubnet(network); err != nil {
			return nil, err
		}
	}
	return gater, nil
}

func webTLS(pem []byte) ([]any, error) {
	if len(pem) == 0 {
		return nil, nil
	}
	certificate, err := tls.X509KeyPair(pem, pem)
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(pem)
	return []any{
		websocket.WithTLSConfig(&tls.Config{Certificates: []tls.Certificate{certificate}}),
		websocket.WithTLSClientConfig(&tls.Config{RootCAs: roots}),
	}, err
}
