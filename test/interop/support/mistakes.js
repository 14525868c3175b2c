// Addresses that are one mistake away from a working one. ../../support/stack-examples.js explains PEER and HASH.

const HOSTS = ['ip4/127.0.0.1', 'dns/node.test']
const OVER_TCP = [['tcp'], ['tcp', 'ws'], ['tcp', 'wss'], ['tcp', 'tls', 'ws'], ['tcp', 'tls', 'sni/node.test', 'ws']]
const QUIC = ['udp', 'quic-v1']
const ADDED = ['tls', 'ws', 'noise', 'http-path/a', 'certhash/HASH', 'p2p/PEER']

// The transports of each harness, except those that need the peer's certhash.
const TRANSPORTS = { go: [...OVER_TCP, QUIC], rust: [...OVER_TCP, QUIC], js: OVER_TCP }

const mistakesIn = (parts) =>
  parts.flatMap((part, i) => [
    parts.toSpliced(i, 1),
    parts.toSpliced(i, 0, part),
    parts.toSpliced(i, 1).toSpliced(i + 1, 0, part),
    ...ADDED.map((added) => parts.toSpliced(i + 1, 0, added)),
  ])

/** The port at which the peer speaks these layers, so that only the address's structure can make a dial fail. */
function portFor(parts) {
  if (parts.includes('udp') || !parts.some((part) => part === 'ws' || part === 'wss')) return 4001
  return parts.includes('tls') || parts.includes('wss') ? 443 : 80
}

export function mistakesFor(role, target) {
  const end = role === 'bootstrap' ? ['p2p/PEER'] : []
  const mistakes = TRANSPORTS[target].flatMap((layers) => [
    ...mistakesIn([HOSTS[0], ...layers, ...end]),
    [HOSTS[1], ...layers, ...end],
  ])
  const textOf = (parts) => {
    const port = role === 'bootstrap' ? portFor(parts) : 0
    return parts.map((part) => (part === 'tcp' || part === 'udp' ? `/${part}/${port}` : `/${part}`)).join('')
  }
  // Rust programs other than libp2p's, such as those of discv5, use plain UDP.
  const isBareUdp = (parts) => target === 'rust' && parts.findLast((part) => part !== 'p2p/PEER') === 'udp'
  return new Set(mistakes.filter((parts) => !isBareUdp(parts)).map(textOf))
}
