export const HELP = `Read, convert, check and resolve multiaddrs.

Usage
  multiaddr inspect [--json] ADDR
  multiaddr convert --to text|hex|url [--to-dialect NAME] [ADDR…]
  multiaddr check [--target NAME] [--role ROLE] [--json] [--strict] FILE|ADDR|-…
  multiaddr resolve [--server HOST:PORT] ADDR
  multiaddr protocols [--json]

ADDR is text, or bytes as 0x and hex. convert also takes a URL or host:port, and
reads standard input line by line when it is given no address.

Options
  --dialect NAME      read addresses as go, rust or js does (not for check)
  --to-dialect NAME   write them for go, rust, js or standard
  --target NAME       check that go, rust or js reads them as meant
  --role ROLE         check them for listen, announce, bootstrap or filter
  --strict            fail on warnings too
  --protocols FILE    also know the protocols in this CSV file
  --server HOST:PORT  ask this DNS server, not the system's resolver
  --json              print data
  --help, --version

Exit status
  0 fine    1 a bad address    2 a wrong call or an unreadable file`
