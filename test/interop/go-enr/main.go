// Command go-enr runs go-ethereum's code for node records.
//
// "go-enr parse" reads records: see parse.go. "go-enr listen" runs a discv5 node: see listen.go.
package main

import (
	"log"
	"os"
)

func main() {
	switch {
	case len(os.Args) == 2 && os.Args[1] == "parse":
		parseLines()
	case len(os.Args) > 1 && os.Args[1] == "listen":
		listen(os.Args[2:])
	default:
		log.Fatal("usage: go-enr parse | go-enr listen [FLAGS]")
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
