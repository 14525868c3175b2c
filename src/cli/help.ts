export const OVERVIEW = `Inspect, convert, check, probe and resolve multiaddrs.

Usage
  multiaddr ADDR          the same as inspect
  multiaddr inspect       show an address's components, bytes and scope
  multiaddr convert       convert addresses to text, hex or URLs
  multiaddr check         find and fix invalid addresses in files and folders
  multiaddr probe         test that each address answers, with the right peer id
  multiaddr resolve       look up the DNS names in an address
  multiaddr protocols     list the known protocols

Examples
  multiaddr /ip4/192.0.2.1/tcp/4001
  multiaddr check .

Exit status
  0  success
  1  an address is invalid or does not work
  2  a usage error, an invalid setting, or a file that cannot be read or written

Run "multiaddr COMMAND --help" for a command's options, and "multiaddr --version"
for the version.`

const ADDR = 'ADDR is a multiaddr, its bytes in hex (with or without 0x), a URL or host:port.'
const DIALECT = '--dialect NAME      read addresses as go, rust or js reads them'
const PROTOCOLS = '--protocols FILE    add the protocols in this CSV file'
const FORMAT = `--format NAME       print text, json, github (annotations) or sarif
  --json              the same as --format json`
const FILE_SELECTION = `--source            also read source code in folders, except tests and
                      vendored or generated code
  --force-exclude     skip a named file if a folder walk would skip it`

export const HELP = {
  inspect: `Show an address's components, bytes, transport and scope.

Usage
  multiaddr [inspect] [OPTIONS] ADDR

${ADDR}
It can also be an Ethereum node record (enr:…).

Options
  --json              print JSON
  ${DIALECT}
  ${PROTOCOLS}

Examples
  multiaddr inspect /dns/example.com/tcp/443/tls/ws
  multiaddr inspect 047f000001910204d2`,

  convert: `Convert addresses to text, hex or URLs, or to another dialect.

Usage
  multiaddr convert --to text|hex|url [OPTIONS] [ADDR…]

${ADDR}
For an Ethereum node record (enr:…), each address in the record is converted.
Without ADDR, each line of standard input is converted. Empty lines and lines
that start with # are skipped.

Options
  --to FORM           write text, hex or url
  --to-dialect NAME   write for go, rust, js or standard
  ${DIALECT}
  ${PROTOCOLS}

Examples
  multiaddr convert --to text wss://example.com 192.0.2.1:4001
  multiaddr convert --to hex < peers.txt
  multiaddr convert --dialect go --to-dialect js /unix/run/node.sock`,

  check: `Find invalid addresses and node records in config files, and fix addresses.

Usage
  multiaddr check [OPTIONS] FILE|FOLDER|GLOB|ADDR|-…

In a folder, it skips files that git ignores, node_modules, symbolic links,
binary files, Markdown, the expected output of tests, and source code. A file
that you name is always checked. "-" is standard input.

Options
  --fix               fix the errors that have a safe fix, in place
  --diff              show what --fix would change, and write nothing
  --strict            fail on warnings too; with --fix, also fix them
  ${FORMAT}
  --target NAME       check that go, rust or js reads each address as intended
  --role ROLE         check the addresses for this use: listen, announce,
                      bootstrap or filter
  ${FILE_SELECTION}
  ${PROTOCOLS}

To suppress a finding, put the comment "multiaddr-ignore" on its line or above
it. "multiaddr-ignore: RULE" suppresses only that rule. Settings go in
.multiaddr.json: exclude, ignore, source, vendorProtocols and overrides.

Examples
  multiaddr check .
  multiaddr check --fix 'deploy/**/*.yaml'
  multiaddr check --role announce /ip4/0.0.0.0/tcp/4001`,

  probe: `Connect to each address, verify the peer id, and disconnect.

Usage
  multiaddr probe [OPTIONS] FILE|FOLDER|GLOB|ADDR|-…

It reads the same files as check, and probes the addresses that other nodes are
meant to dial: addresses with a peer id, dnsaddrs, announced and bootstrap
addresses, and Ethereum node records (enr:…). Addresses from files may reach
only public hosts. An ADDR argument may reach any host.

Options
  --strict            fail on warnings too
  --dry-run           list what would be probed, without using the network
  --timeout SECONDS   how long to wait for each answer; the default is 10
  --scopes A,B        the hosts that files and standard input may reach: public
                      (the default), private, loopback, link-local, reserved,
                      unspecified or multicast
  --server HOST:PORT  use this DNS server instead of the system's resolver
  ${FORMAT}
  --role ROLE         what the addresses are for: announce or bootstrap (all
                      are probed), or listen or filter (none is probed)
  --target NAME       read addresses as go, rust or js reads them
  ${FILE_SELECTION}
  ${PROTOCOLS}

Statuses
  Success: verified, answers, skipped.
  Failure (exit status 1): wrong-peer, wrong-protocol, bad-certificate,
  unreachable, unresolved.

Warnings
  partial, certificate-expiring, stale-record, malformed, nothing-probed.

An address with the comment "multiaddr-ignore" is not dialled. A comment such as
"multiaddr-ignore: probe/unreachable" suppresses that one status or warning.

Examples
  multiaddr probe --strict --source .
  multiaddr probe --scopes public,private --role bootstrap peers.txt
  multiaddr probe /ip4/127.0.0.1/tcp/4001`,

  resolve: `Look up the DNS names in an address, and print the resulting addresses.

Usage
  multiaddr resolve [OPTIONS] ADDR

${ADDR}

Options
  --server HOST:PORT  use this DNS server instead of the system's resolver
  ${DIALECT}
  ${PROTOCOLS}

Example
  multiaddr resolve /dns/example.com/tcp/443/tls/ws`,

  protocols: `List the known protocols, with their codes and sizes.

Usage
  multiaddr protocols [OPTIONS]

Options
  --json              print JSON
  --dialect NAME      list the protocols of go, rust or js
  ${PROTOCOLS}

Example
  multiaddr protocols --dialect rust`,
}

export type CommandName = keyof typeof HELP

/** The commands whose help lists `--option`. */
export const commandsWithOption = (option: string): string[] =>
  Object.entries(HELP).flatMap(([command, help]) => (help.includes(`\n  --${option} `) ? command : []))
