export const OVERVIEW = `Read, convert, check, probe and resolve multiaddrs.

Usage
  multiaddr ADDR          the same as inspect
  multiaddr inspect       show an address's components, bytes and scope
  multiaddr convert       turn addresses into text, hex or URLs
  multiaddr check         find and fix bad addresses in files and folders
  multiaddr probe         ask whether each address is alive, and is that peer
  multiaddr resolve       look up the names in an address
  multiaddr protocols     list the known protocols

Examples
  multiaddr /ip4/192.0.2.1/tcp/4001
  multiaddr check .

Exit status
  0 fine    1 a bad or dead address    2 a wrong call, a bad setting or a failed file

"multiaddr COMMAND --help" lists a command's options, and --version the version.`

const ADDR = 'ADDR is a multiaddr, its bytes in hex (with or without 0x), a URL or host:port.'
const DIALECT = '--dialect NAME      read addresses as go, rust or js does'
const PROTOCOLS = '--protocols FILE    also know the protocols in this CSV file'

export const HELP = {
  inspect: `Show an address's components, bytes, transport and scope.

Usage
  multiaddr [inspect] [OPTIONS] ADDR

${ADDR}

Options
  --json              print data
  ${DIALECT}
  ${PROTOCOLS}

Examples
  multiaddr inspect /dns/example.com/tcp/443/tls/ws
  multiaddr inspect 047f000001910204d2`,

  convert: `Turn addresses into text, hex or URLs, or into another dialect.

Usage
  multiaddr convert --to text|hex|url [OPTIONS] [ADDR…]

${ADDR}
Without one, each line of standard input is converted.

Options
  --to FORM           write text, hex or url
  --to-dialect NAME   write for go, rust, js or standard
  ${DIALECT}
  ${PROTOCOLS}

Examples
  multiaddr convert --to text wss://example.com 192.0.2.1:4001
  multiaddr convert --dialect go --to-dialect js /unix/run/node.sock`,

  check: `Find bad addresses in config files, and fix them.

Usage
  multiaddr check [OPTIONS] FILE|FOLDER|GLOB|ADDR|-…

In a folder, it passes over what git ignores, node_modules, links, binary files,
Markdown and source code. A file that is named is always checked.

Options
  --fix               mend the errors that have a safe fix, in place
  --diff              show what --fix would change, and write nothing
  --strict            fail on warnings too, and with --fix mend them
  --format NAME       print text, json, github (annotations) or sarif
  --json              the same as --format json
  --target NAME       check that go, rust or js reads each address as meant
  --role ROLE         check them for listen, announce, bootstrap or filter
  --force-exclude     pass over named files as if they were found in a folder
  ${PROTOCOLS}

To accept a finding, put the comment "multiaddr-ignore" on its line or above it.
Settings go in .multiaddr.json: exclude, ignore, vendorProtocols and overrides.

Examples
  multiaddr check .
  multiaddr check --fix 'deploy/**/*.yaml'
  multiaddr check --role announce /ip4/0.0.0.0/tcp/4001`,

  probe: `Connect to each address, let the peer prove its id, and hang up.

Usage
  multiaddr probe [OPTIONS] FILE|FOLDER|GLOB|ADDR|-…

It reads what check reads. In files it probes what others are meant to dial: an
address with a peer id, a dnsaddr, and what is announced or bootstrapped from.
Those reach only public hosts. An ADDR is probed wherever it points.

Options
  --timeout SECONDS   how long to wait for each answer; the default is 10
  --scopes A,B        what files and standard input may reach: public (the
                      default), private, loopback, link-local, reserved,
                      unspecified or multicast
  --server HOST:PORT  ask this DNS server, not the system's resolver
  --format NAME       print text, json, github (annotations) or sarif
  --json              the same as --format json
  --role ROLE         take addresses for announce or bootstrap, which are all
                      probed, or for listen or filter, which are not
  --target NAME       read addresses as go, rust or js does
  --force-exclude     pass over named files as if they were found in a folder
  ${PROTOCOLS}

Statuses
  verified, answers and skipped pass. The exit status is 1 for wrong-peer,
  wrong-protocol, bad-certificate, unreachable or unresolved.

An address under the comment "multiaddr-ignore" is not dialled, and
"multiaddr-ignore: unreachable" accepts that status.

Examples
  multiaddr probe .
  multiaddr probe --scopes public,private --role bootstrap peers.txt
  multiaddr probe /ip4/127.0.0.1/tcp/4001`,

  resolve: `Look up the names in an address, and print the addresses behind them.

Usage
  multiaddr resolve [OPTIONS] ADDR

${ADDR}

Options
  --server HOST:PORT  ask this DNS server, not the system's resolver
  ${DIALECT}
  ${PROTOCOLS}

Example
  multiaddr resolve /dns/example.com/tcp/443/tls/ws`,

  protocols: `List the known protocols, with their codes and sizes.

Usage
  multiaddr protocols [OPTIONS]

Options
  --json              print data
  --dialect NAME      list those of go, rust or js
  ${PROTOCOLS}

Example
  multiaddr protocols --dialect rust`,
}

export type CommandName = keyof typeof HELP
