package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"time"

	ma "github.com/multiformats/go-multiaddr"
)

// The compiler cannot drop work whose result is kept here.
var (
	keptAddress ma.Multiaddr
	keptText    string
	keptBytes   []byte
)

// timePasses reads a conversion's name from each line, and prints the nanoseconds of one pass over the addresses in file.
func timePasses(file string, names *bufio.Scanner) {
	texts := strings.Fields(string(must(os.ReadFile(file))))
	encoded := make([][]byte, len(texts))
	for i, text := range texts {
		encoded[i] = must(ma.NewMultiaddr(text)).Bytes()
	}

	conversions := map[string]func(i int){
		"text → address":  func(i int) { keptAddress = must(ma.NewMultiaddr(texts[i])) },
		"text → text":     func(i int) { keptText = must(ma.NewMultiaddr(texts[i])).String() },
		"text → bytes":    func(i int) { keptBytes = must(ma.NewMultiaddr(texts[i])).Bytes() },
		"bytes → address": func(i int) { keptAddress = must(ma.NewMultiaddrBytes(encoded[i])) },
		"bytes → text":    func(i int) { keptText = must(ma.NewMultiaddrBytes(encoded[i])).String() },
	}
	for names.Scan() {
		convert := conversions[names.Text()]
		start := time.Now()
		for i := range texts {
			convert(i)
		}
		fmt.Println(time.Since(start).Nanoseconds())
	}
}
