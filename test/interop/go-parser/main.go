// Command go-parser parses addresses with go-multiaddr, or measures its speed.
//
// Each line of input is "text HEX" or "bytes HEX". The answer is "ok BYTES TEXT", both in hex, or "refused".
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"log"
	"os"
	"strings"

	ma "github.com/multiformats/go-multiaddr"
)

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<24)
	if len(os.Args) > 1 {
		timePasses(os.Args[1], lines)
		return
	}

	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for lines.Scan() {
		form, digits, _ := strings.Cut(lines.Text(), " ")
		if address, err := read(form, must(hex.DecodeString(digits))); err != nil {
			fmt.Fprintln(out, "refused")
		} else {
			fmt.Fprintf(out, "ok %x %x\n", address.Bytes(), address.String())
		}
	}
}

func read(form string, input []byte) (ma.Multiaddr, error) {
	if form == "text" {
		return ma.NewMultiaddr(string(input))
	}
	return ma.NewMultiaddrBytes(input)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
