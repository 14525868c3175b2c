package main

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/json"
	"net/netip"
	"os"
	"strconv"

	"github.com/ethereum/go-ethereum/p2p/enode"
	"github.com/ethereum/go-ethereum/p2p/enr"
	"github.com/ethereum/go-ethereum/rlp"
)

type reading struct {
	Refused  string `json:"refused,omitempty"`
	NodeID   string `json:"nodeId,omitempty"`
	Sequence string `json:"sequence,omitempty"`
	// Each key and its value, in hex. A list is given as its RLP.
	Entries [][2]string `json:"entries,omitempty"`
	// The IP addresses and ports by key. One that is present but does not load is null.
	Endpoint map[string]any `json:"endpoint,omitempty"`
}

// parseLines reads the text of a record, in hex, from each line of input, and prints a line of JSON for it.
func parseLines() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		check(json.NewEncoder(out).Encode(read(string(must(hex.DecodeString(lines.Text()))))))
	}
	check(lines.Err())
}

func read(text string) reading {
	node, err := enode.Parse(enode.ValidSchemes, text)
	if err != nil {
		return reading{Refused: err.Error()}
	}
	return reading{
		NodeID:   node.ID().String(),
		Sequence: strconv.FormatUint(node.Seq(), 10),
		Entries:  entriesOf(node),
		Endpoint: endpointOf(node),
	}
}

func entriesOf(node *enode.Node) (entries [][2]string) {
	pairs := node.Record().AppendElements(nil)[1:]
	for i := 0; i < len(pairs); i += 2 {
		key, value := pairs[i].(string), pairs[i+1].(rlp.RawValue)
		entries = append(entries, [2]string{hex.EncodeToString([]byte(key)), hex.EncodeToString(contentOf(value))})
	}
	return entries
}

// contentOf uses a stream, because rlp.Split refuses a needless prefix that a record's value may have.
func contentOf(value rlp.RawValue) []byte {
	kind, size, err := rlp.NewStream(bytes.NewReader(value), 0).Kind()
	check(err)
	if kind != rlp.String {
		return value
	}
	return value[uint64(len(value))-size:]
}

func endpointOf(node *enode.Node) map[string]any {
	values := map[string]any{}
	load := func(entry enr.Entry, value any) {
		if err := node.Load(entry); err == nil {
			values[entry.ENRKey()] = value
		} else if !enr.IsNotFound(err) {
			values[entry.ENRKey()] = nil
		}
	}
	var ip4, ip6 netip.Addr
	load((*enr.IPv4Addr)(&ip4), &ip4)
	load((*enr.IPv6Addr)(&ip6), &ip6)
	for _, port := range []enr.Entry{new(enr.TCP), new(enr.TCP6), new(enr.UDP), new(enr.UDP6), new(enr.QUIC), new(enr.QUIC6)} {
		load(port, port)
	}
	return values
}
