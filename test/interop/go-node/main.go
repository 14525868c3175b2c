// Starts a go-libp2p node for each line of JSON on standard input, and answers with a line.
// Both are described in ../support/nodes.js.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/libp2p/go-libp2p"
	"github.com/libp2p/go-libp2p/core/event"
	"github.com/libp2p/go-libp2p/core/host"
	"github.com/libp2p/go-libp2p/core/peer"
	ma "github.com/multiformats/go-multiaddr"
	manet "github.com/multiformats/go-multiaddr/net"
)

type request struct {
	Listen, Announce, Filter   []string
	Bootstrap, Socket          *string
	Key, Security, Certificate string
	Relay, RateLimit           bool
}

type reply map[string]any

func main() {
	requests := json.NewDecoder(os.Stdin)
	requests.DisallowUnknownFields()
	for {
		var r request
		if err := requests.Decode(&r); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		answer, err := start(r)
		if err != nil {
			answer = reply{"error": err.Error()}
		}
		if err := json.NewEncoder(os.Stdout).Encode(answer); err != nil {
			log.Fatal(err)
		}
	}
}

func parse(texts ...string) ([]ma.Multiaddr, error) {
	var addresses []ma.Multiaddr
	for _, text := range texts {
		address, err := ma.NewMultiaddr(text)
		if err != nil {
			return nil, fmt.Errorf("unreadable: %w", err)
		}
		addresses = append(addresses, address)
	}
	return addresses, nil
}

func start(r request) (reply, error) {
	if r.Socket != nil {
		return reply{}, openSocket(*r.Socket)
	}
	options, err := optionsFor(r)
	if err != nil {
		return nil, err
	}
	node, err := libp2p.New(options...)
	if err != nil {
		return nil, err
	}
	// Every node also has the listener /p2p-circuit.
	isBound := func(address ma.Multiaddr) bool { return address.String() != "/p2p-circuit" }
	answer := reply{"id": node.ID(), "listening": ma.FilterAddrs(node.Network().ListenAddresses(), isBound)}
	if r.Bootstrap != nil {
		answer["peer"], err = identify(node, *r.Bootstrap)
	}
	return answer, err
}

// go-libp2p has no transport for unix sockets. Go programs reach them through this package.
func openSocket(text string) error {
	address, err := parse(text)
	if err != nil {
		return err
	}
	connection, err := manet.Dial(address[0])
	if err != nil {
		return err
	}
	return connection.Close()
}

func identify(node host.Host, text string) (reply, error) {
	address, err := parse(text)
	if err != nil {
		return nil, err
	}
	info, err := peer.AddrInfoFromP2pAddr(address[0])
	if err != nil {
		return nil, err
	}
	events, err := node.EventBus().Subscribe(new(event.EvtPeerIdentificationCompleted))
	if err != nil {
		return nil, err
	}
	defer events.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	if err := node.Connect(ctx, *info); err != nil {
		return nil, err
	}
	for {
		select {
		case each := <-events.Out():
			// A relay on the way is identified too.
			if seen := each.(event.EvtPeerIdentificationCompleted); seen.Peer == info.ID {
				return reply{"id": seen.Peer, "agent": seen.AgentVersion, "advertised": seen.ListenAddrs}, nil
			}
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}
