package main

import (
	"bufio"
	"flag"
	"fmt"
	"net"
	"os"

	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/p2p/discover"
	"github.com/ethereum/go-ethereum/p2p/enode"
	"github.com/ethereum/go-ethereum/p2p/enr"
)

// listen runs a discv5 node with a new key and no bootnodes, and prints its record. It then obeys each line of input:
// "tcp PORT" sets that port and prints the new record, and "table" prints how many nodes it knows.
func listen(args []string) {
	flags := flag.NewFlagSet("listen", flag.ExitOnError)
	ip := flags.String("ip", "127.0.0.1", "the address to listen on")
	protocolID := flags.String("protocol-id", "discv5", "the six characters that start each packet's header")
	extraKey := flags.String("key", "", "a key to add to the record, such as waku2")
	check(flags.Parse(args))

	socket := must(net.ListenUDP("udp", &net.UDPAddr{IP: net.ParseIP(*ip)}))
	address := socket.LocalAddr().(*net.UDPAddr)
	key := must(crypto.GenerateKey())
	local := enode.NewLocalNode(must(enode.OpenDB("")), key)
	local.SetStaticIP(address.IP)
	local.SetFallbackUDP(address.Port)
	if *extraKey != "" {
		local.Set(enr.WithEntry(*extraKey, uint8(1)))
	}

	config := discover.Config{PrivateKey: key, V5ProtocolID: (*[6]byte)([]byte(*protocolID))}
	node := must(discover.ListenV5(socket, local, config))
	defer node.Close()
	fmt.Println("record", local.Node())

	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		if lines.Text() == "table" {
			fmt.Println("table", len(node.AllNodes()))
			continue
		}
		var port enr.TCP
		must(fmt.Sscanf(lines.Text(), "tcp %d", &port))
		local.Set(port)
		fmt.Println("changed", local.Node())
	}
}
