// What the real stacks do with an address. test/interop/stacks.test.ts checks the stacks against these tables, and
// test/check/stacks.test.ts checks the rules against them.
//
// PEER is a Go relay on loopback, which node.test and six.test name, and FAR is a peer behind it. It listens on tcp/4001,
// tcp/80/ws, tcp/443/tls/ws, udp/4001/quic-v1, WEBTRANSPORT and WEBRTC. CID is PEER as a CID, and HASH is a certhash.
// /FOLDER/open.sock is a socket that accepts.
import { CID } from 'multiformats/cid'
import { decode } from 'multiformats/hashes/digest'
import { CERTHASH } from './helpers.js'
import { P2p } from './kit.js'

const LIBP2P_KEY = 0x72

const IP = '/ip4/127.0.0.1'
const NAME = '/dns4/node.test'
const RELAY = `${IP}/tcp/4001/p2p/PEER`
const ALL = 'go rust js'

/**
 * By use: the stacks that refuse an address, the rule that calls it an error, the address, and a corrected one where we
 * offer no fix. The use is the role, but `socket` has none.
 */
const REFUSED = {
  listen: [
    [ALL, 'empty', '/', `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', `${IP}/ipcidr/8`, `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', `${IP}/ipcidr/8/tcp/0`, `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', IP, `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', '/tcp/0', `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', '/tls/ws', `${IP}/tcp/0/tls/ws`],
    [ALL, 'not-an-endpoint', '/dnsaddr/node.test', `${IP}/tcp/0`],
    [ALL, 'not-an-endpoint', '/p2p/PEER', `${IP}/tcp/0`],
    ['go', 'missing-port', '/ip4/127.0.0.2/ws'],
    [ALL, 'missing-port', `${IP}/noise`, `${IP}/tcp/0`],
    ['rust', 'missing-port', '/ip4/127.0.0.3/ws'],
    ['js', 'missing-port', '/ip4/127.0.0.4/ws'],
    ['rust', 'listen-on-name', `${NAME}/tcp/0`, `${IP}/tcp/0`],
    ['rust', 'listen-on-name', `${NAME}/tcp/0/ws`, `${IP}/tcp/0/ws`],
    ['rust', 'listen-on-name', '/dns4/127.0.0.1/udp/0/quic-v1'],
    ['go', 'listen-on-name', '/dns/node.test/tcp/0'],
    ['go', 'listen-on-name', '/dns/node.test/udp/0/quic-v1'],
    ['go', 'listen-on-name', '/dns/node.test/udp/0/quic-v1/webtransport'],
    ['go', 'listen-on-name', '/dns/::1/tcp/0'],
    ['go', 'listen-suffix', `${IP}/tcp/0/p2p/PEER`],
    ['go rust', 'listen-suffix', `${IP}/tcp/0/ws/p2p/PEER`],
    ['go', 'listen-suffix', `${IP}/udp/0/quic-v1/webtransport/certhash/HASH`],
    ['go', 'listen-suffix', `${IP}/udp/0/webrtc-direct/certhash/HASH`],
    ['go', 'bare-udp', `${IP}/udp/0`, `${IP}/udp/0/quic-v1`],
    ['go rust', 'wrong-transport', `${IP}/tcp/0/quic-v1`],
    [ALL, 'wrong-transport', `${IP}/udp/0/ws`],
    [ALL, 'wrong-order', `${IP}/tcp/0/ws/tls`],
    ['go', 'missing-layer', `${IP}/udp/0/webtransport`],
    ['rust js', 'repeated', `${IP}/tcp/0/ws/ws`],
    ['rust js', 'included-layer', `${IP}/tcp/0/wss/ws`],
    [ALL, 'wrong-family', '/ip6/::ffff:127.0.0.1/tcp/0'],
  ],
  bootstrap: [
    ['go js', 'missing-peer-id', `${IP}/tcp/4001`, RELAY],
    ['go js', 'missing-peer-id', '/dnsaddr/node.test', '/dnsaddr/node.test/p2p/PEER'],
    ['go', 'missing-peer-id', `${RELAY}/p2p-circuit`, `${RELAY}/p2p-circuit/p2p/FAR`],
    ['go rust', 'after-peer-id', `${NAME}/tcp/443/wss/p2p/PEER/http-path/a`, `${NAME}/tcp/443/wss/p2p/PEER`],
    ['go rust', 'after-peer-id', `${RELAY}/noise`, RELAY],
    [ALL, 'port-zero', `${IP}/tcp/0/p2p/PEER`, RELAY],
    [ALL, 'not-an-endpoint', '/tcp/4001/p2p/PEER', RELAY],
    [ALL, 'not-an-endpoint', `${IP}/ipcidr/32/tcp/4001/p2p/PEER`, RELAY],
    [ALL, 'missing-port', `${IP}/p2p/PEER`, RELAY],
    ['go rust', 'missing-port', `${NAME}/ws/p2p/PEER`],
    ['go rust', 'missing-port', `${NAME}/wss/p2p/PEER`],
    ['go rust', 'missing-port', `${NAME}/tls/sni/node.test/ws/p2p/PEER`],
    ['go js', 'wrong-order', `${IP}/tcp/80/p2p/PEER/ws`],
    [ALL, 'wrong-order', `${NAME}/tls/ws/tcp/443/p2p/PEER`],
    ['go js', 'wrong-order', `${IP}/p2p/PEER/tcp/4001`],
    ['go rust', 'wrong-order', `${IP}/udp/4001/p2p/PEER/quic-v1`],
    ['go js', 'repeated', `${IP}/tcp/4001/udp/4001/p2p/PEER`, RELAY],
    [ALL, 'repeated', `${IP}/tcp/80/ws/ws/p2p/PEER`],
    [ALL, 'included-layer', `${NAME}/tcp/443/wss/ws/p2p/PEER`],
    [ALL, 'missing-layer', `${IP}/tcp/443/sni/node.test/ws/p2p/PEER`],
    ['rust', 'empty-segment', `${RELAY}/`],
    ['go rust', 'empty-segment', `${IP}//tcp/4001/p2p/PEER`],
    ['js', 'empty-segment', `${IP}//tcp/4001//p2p/PEER`],
    ['rust js', 'unsupported-protocol', `${IP}/tcp/4001/plaintextv2/p2p/PEER`, RELAY],
    ['go', 'unsupported-protocol', `${IP}/tcp/80/ws/p2p-webrtc-star/p2p/PEER`, `${IP}/tcp/80/ws/p2p/PEER`],
    ['go js', 'dialect', `${IP}/tcp/80/x-parity-ws/%2F/p2p/PEER`, `${IP}/tcp/80/ws/p2p/PEER`],
    ['rust', 'peer-id-form', `${IP}/tcp/4001/p2p/CID`],
    ['js', 'leading-zero', `${IP}/tcp/04001/p2p/PEER`],
  ],
  // No stack has a transport for these, so the tests can only show that the corrected address reaches a peer unchanged.
  announce: [
    ['rust js', 'path-encoding', `${NAME}/https/http-path/%FF`, `${NAME}/https/http-path/%C3%BF`],
    ['js', 'path-encoding', '/unix/%FF', '/unix/%C3%BF'],
    ['go', 'upper-case', `/garlic32/${'A'.repeat(52)}`],
    ['go', 'padding', `/garlic64/${'A'.repeat(515)}`],
    ['rust', 'padding', `/garlic64/${'A'.repeat(519)}=`],
    ['rust', 'value-size', `/garlic64/${'A'.repeat(620)}`, `/garlic64/${'A'.repeat(616)}`],
    ['rust', 'value-size', `/garlic64/${'A'.repeat(515)}`, `/garlic64/${'A'.repeat(516)}`],
  ],
  // rust-libp2p has no filter that is written as an address.
  filter: [
    ['go', 'not-a-network', IP],
    ['go', 'not-a-network', '/ip6/::1'],
    ['go', 'not-a-network', `${IP}/tcp/4001`, `${IP}/ipcidr/32`],
    ['go', 'not-a-network', `${IP}/ipcidr/8/`],
    ['go', 'not-a-network', '/ip6zone/lo/ip6/::1/ipcidr/128', '/ip6/::1/ipcidr/128'],
    ['go js', 'not-a-network', NAME, `${IP}/ipcidr/32`],
    ['go js', 'not-a-network', '/dns4/127.0.0.1/ipcidr/8'],
    ['go js', 'not-a-network', '/p2p/PEER', `${IP}/ipcidr/32`],
    ['go js', 'prefix-length', `${IP}/ipcidr/33`, `${IP}/ipcidr/32`],
    ['js', 'wrong-family', '/ip4/::1/ipcidr/128'],
  ],
  socket: [
    ['js', 'dialect', '/unix/FOLDER/new.sock'],
    ['go', 'unix-path', '/unix/%2FFOLDER%2Fopen.sock'],
    ['go', 'unix-path', '/unix/FOLDER/open.sock/p2p/PEER', '/unix/FOLDER/open.sock'],
  ],
}

/** Likewise where the rule only warns, as other programs, or the same with more transports, may take the address. */
const DOUBTED = {
  listen: [
    ['rust js', 'double-tls', `${IP}/tcp/0/tls/wss`],
    ['go rust', 'retired-transport', `${IP}/udp/0/quic`],
    [ALL, 'no-transport', `${IP}/tcp/0/tls`, `${IP}/tcp/0/tls/ws`],
    [ALL, 'no-transport', `${IP}/tcp/0/ws/http-path/a`, `${IP}/tcp/0/ws`],
    ['go', 'no-transport', `${IP}/udp/0/webrtc`, `${IP}/udp/0/webrtc-direct`],
    ['rust', 'no-transport', `${IP}/tcp/0/tls/sni/node.test/ws`, `${IP}/tcp/0/tls/ws`],
    ['rust', 'no-transport', '/ip6zone/lo/ip6/::1/udp/0/quic-v1', '/ip6/::1/udp/0/quic-v1'],
    ['js', 'repeated', `${IP}/tcp/0${IP}/tcp/0/ws`, `${IP}/tcp/0`],
  ],
  bootstrap: [
    [ALL, 'only-peer-id', '/p2p/PEER', RELAY],
    [ALL, 'only-peer-id', '/p2p/PEER/p2p-circuit/p2p/FAR', `${RELAY}/p2p-circuit/p2p/FAR`],
    [ALL, 'relay-without-id', `${IP}/tcp/4001/p2p-circuit/p2p/FAR`, `${RELAY}/p2p-circuit/p2p/FAR`],
    ['rust', 'missing-peer-id', `${RELAY}/p2p-circuit`, `${RELAY}/p2p-circuit/p2p/FAR`],
    ['go', 'missing-certhash', `${IP}/udp/4001/quic-v1/webtransport/p2p/PEER`, 'WEBTRANSPORT/p2p/PEER'],
    ['go', 'missing-certhash', `${IP}/udp/4002/webrtc-direct/p2p/PEER`, 'WEBRTC/p2p/PEER'],
    ['go', 'bare-udp', `${IP}/udp/4001/p2p/PEER`, `${IP}/udp/4001/quic-v1/p2p/PEER`],
    [ALL, 'no-transport', `${NAME}/tcp/443/https/p2p/PEER`, `${NAME}/tcp/443/wss/p2p/PEER`],
    [ALL, 'no-transport', `${NAME}/tcp/443/wss/http-path/a/p2p/PEER`, `${NAME}/tcp/443/wss/p2p/PEER`],
    [ALL, 'no-transport', `${IP}/tcp/4001/noise/p2p/PEER`, RELAY],
    [ALL, 'no-transport', `${IP}/tcp/4001/certhash/HASH/p2p/PEER`, RELAY],
    ['go', 'no-transport', '/ip6zone/lo/ip6/::1/tcp/4001/p2p/PEER', '/ip6/::1/tcp/4001/p2p/PEER'],
    ['js', 'no-transport', '/ip6zone/lo/ip6/::1/tcp/80/ws/p2p/PEER', '/ip6/::1/tcp/80/ws/p2p/PEER'],
    ['go rust', 'wrong-family', '/ip6/::ffff:127.0.0.1/tcp/4001/p2p/PEER'],
    ['rust', 'repeated', `${IP}/tcp/4001/udp/4001/p2p/PEER`, RELAY],
    ['rust', 'ip-as-name', '/dns4/127.0.0.1/tcp/4001/p2p/PEER'],
    ['go js', 'repeated', `${IP}/tcp/4001${RELAY}`, RELAY],
  ],
}

/** By use: the stacks in which an address works, the address, and the rule that warns of it there, if one does. */
const WORKING = {
  listen: [
    [ALL, '/ip6/::1/tcp/0'],
    [ALL, `${IP}/tcp/0/ws`],
    ['go rust', '/ip6zone/lo/ip6/::1/tcp/0'],
    ['go js', `${IP}/tcp/0/tls/sni/node.test/ws`],
    ['go js', `${NAME}/tcp/0`],
    ['go js', '/dns6/six.test/tcp/0'],
    ['go js', '/dns/node.test/tcp/0/ws'],
    ['go', '/dns/node.test/udp/0/webrtc-direct'],
    ['js', '/dns/node.test/tcp/0'],
    ['rust js', `${IP}/tcp/0/p2p/PEER`],
    ['rust', `${IP}/udp/0/quic-v1/p2p/PEER`],
    ['js', `${IP}/tcp/0/ws/p2p/PEER`],
    ['rust js', `${NAME}/tcp/4001/p2p/PEER/p2p-circuit`],
    ['rust js', '/dnsaddr/node.test/p2p/PEER/p2p-circuit'],
    ['go', `${IP}/tcp/0/tls/wss`, 'double-tls'],
    ['go', `${IP}/tcp/0/ws/ws`, 'repeated'],
    ['go', `${IP}/tcp/0/wss/ws`, 'included-layer'],
    ['go', `${IP}/tcp/0/tls/sni/node.test/tls/ws`, 'repeated'],
    ['go', `${IP}/udp/0/quic-v1/quic-v1`, 'repeated'],
    ['go', `${IP}/tcp/0/noise/ws`],
    ['go', `${IP}/udp/0/quic-v1/certhash/HASH/webtransport`],
    ['go rust', `${IP}/tcp/0/p2p/PEER/ws`, 'wrong-order'],
    ['rust', `${IP}${IP}/tcp/0`, 'repeated'],
  ],
  bootstrap: [
    [ALL, '/dns/node.test/tcp/4001/ipfs/PEER'],
    [ALL, '/dns6/six.test/tcp/4001/p2p/PEER'],
    [ALL, '/dnsaddr/node.test/p2p/PEER'],
    [ALL, `${IP}/tcp/443/wss/p2p/PEER`],
    [ALL, `${NAME}/tcp/443/tls/ws/p2p/PEER`],
    [ALL, `${RELAY}/p2p/PEER`, 'repeated'],
    ['go rust', `${NAME}/udp/4001/quic-v1/p2p/PEER`],
    ['go rust', `${IP}/tcp/04001/p2p/PEER`],
    ['go js', `${RELAY}/`],
    ['go js', `${IP}/tcp/4001/p2p/CID`],
    ['go js', '/dns4/127.0.0.1/tcp/4001/p2p/PEER', 'ip-as-name'],
    ['rust js', '/ip6zone/lo/ip6/::1/tcp/4001/p2p/PEER'],
    ['rust', `${IP}/tcp/80/x-parity-ws/%2F/p2p/PEER`],
    ['rust', `${IP}/tcp/4001`, 'missing-peer-id'],
    ['rust', `${IP}/udp/4001/quic-v1`, 'missing-peer-id'],
    ['rust', '/dnsaddr/node.test', 'missing-peer-id'],
    ['rust', `${IP}/tcp/80/p2p/PEER/ws`, 'wrong-order'],
    ['rust', `${IP}/p2p/PEER/tcp/4001`, 'wrong-order'],
    ['js', `${RELAY}/p2p-circuit`, 'missing-peer-id'],
    ['rust', `${RELAY}/p2p-circuit/p2p/FAR/webrtc`, 'after-peer-id'],
    ['go', `${RELAY}/p2p-circuit/p2p-circuit/p2p/FAR`, 'repeated'],
    ['go rust', `${RELAY}/p2p-circuit${IP}/tcp/1/p2p/FAR`],
    ['js', '/ip6/::ffff:127.0.0.1/tcp/4001/p2p/PEER'],
    ['js', `${IP}//tcp/4001/p2p/PEER`],
    ['js', `${IP}/tcp/80/ws/p2p/PEER/ws`],
    ['js', `${NAME}/ws/p2p/PEER`],
    ['js', `${NAME}/wss/p2p/PEER`],
    ['js', `${NAME}/tcp/443/wss/p2p/PEER/http-path/a`],
  ],
  announce: [
    [ALL, `${NAME}/tcp/443/tls/ws`],
    [ALL, '/dnsaddr/node.test'],
    ['js', `${NAME}/wss`],
  ],
  filter: [
    ['go js', '/ip4/127.0.0.0/ipcidr/8'],
    ['go js', '/ip4/127.0.0.0/ipcidr/08'],
    ['go', '/ip4/::1/ipcidr/128', 'wrong-family'],
    ['go', '/ip6/127.0.0.1/ipcidr/8', 'wrong-family'],
    ['js', IP],
    ['js', '/ip6/::1'],
    ['js', `${IP}/ipcidr/8/`],
    ['js', '/ip6zone/lo/ip6/::1/ipcidr/128'],
    ['js', `${IP}/tcp/1`, 'not-a-network'],
    ['js', `${IP}/p2p/PEER`, 'not-a-network'],
    ['js', `${IP}/ipcidr/8/tcp/1`, 'not-a-network'],
  ],
}

/**
 * What a stack announces without complaint: the stacks, our verdict, the address, and what a Rust peer is told if that
 * is not the address as it was written.
 */
const ANNOUNCED = [
  [ALL, 'error wildcard', '/ip4/0.0.0.0/tcp/4001'],
  [ALL, 'error wildcard', '/ip6/::/tcp/4001'],
  [ALL, 'error port-zero', `${NAME}/tcp/0`],
  [ALL, 'error not-an-endpoint', NAME],
  [ALL, 'error not-an-endpoint', '/tls/ws'],
  [ALL, 'warning unreachable', `${IP}/tcp/4001`],
  ['go rust', 'warning missing-port', `${NAME}/wss`],
  ['go', 'warning plus-in-path', `${NAME}/https/http-path/a+b`, `${NAME}/https/http-path/a%20b`],
]

/** Errors with which a stack starts, but without something that was written: the rule, the address, and its listener. */
const HALF_READ = [
  ['go', 'missing-layer', `${IP}/tcp/4010/sni/node.test/ws`, `${IP}/tcp/4010/ws`],
  ['go', 'repeated', `${IP}/tcp/4011/tcp/4012`, `${IP}/tcp/4011`],
  ['rust', 'repeated', `/ip6/::1${IP}/tcp/4013`, `${IP}/tcp/4013`],
]

/** An example for each use and stack, of which `describe` names the other columns. */
const examplesOf = (tables, describe) =>
  Object.entries(tables).flatMap(([use, rows]) =>
    rows.flatMap(([targets, ...columns]) =>
      targets
        .split(' ')
        .map((target) => ({ use, target, role: use === 'socket' ? undefined : use, ...describe(...columns) })),
    ),
  )

const refusal = (severity) => (rule, example, corrected) => ({ severity, rule, example, corrected })

export const refused = [...examplesOf(REFUSED, refusal('error')), ...examplesOf(DOUBTED, refusal('warning'))]

export const working = examplesOf(WORKING, (example, rule) => ({ severity: 'warning', rule, example }))

export const announced = examplesOf({ announce: ANNOUNCED }, (verdict, example, told = example) => {
  const [severity, rule] = verdict.split(' ')
  return { severity, rule, example, told }
})

export const halfRead = examplesOf({ listen: HALF_READ }, (rule, example, listener) => ({
  severity: 'error',
  rule,
  example,
  listener,
}))

/** Gives the function that puts a peer's values in the place of the capitals of an example. */
export function fillerFor({ peer, far, webtransport, webrtc, folder }) {
  const values = {
    PEER: peer,
    FAR: far,
    CID: CID.createV1(LIBP2P_KEY, decode(new P2p(peer).multihash)),
    HASH: CERTHASH,
    WEBTRANSPORT: webtransport,
    WEBRTC: webrtc,
    '/FOLDER': folder,
    '%2FFOLDER': encodeURIComponent(folder),
  }
  return (example) => example.replace(new RegExp(Object.keys(values).join('|'), 'g'), (name) => values[name])
}
