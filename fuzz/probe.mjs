// Fuzzes the code that reads what an untrusted peer sends. For any input, the result must be a printable status, and a
// peer id is reported only for a peer that has signed.

import assert from 'node:assert/strict'
import { createHash, X509Certificate } from 'node:crypto'
import { createServer, isIP } from 'node:net'
import { Duplex } from 'node:stream'
import fc from 'fast-check'
import { Multiaddr } from 'multiaddr-kit'
import { attempt as unlessRefused } from '../dist/errors.js'
import { peerIdOfCertificate } from '../dist/probe/identity/certificate.js'
import { peerIdOfSigner } from '../dist/probe/identity/keys.js'
import { proveByNoise } from '../dist/probe/identity/noise.js'
import { lookUp } from '../dist/probe/names/look-up.js'
import { probeAll } from '../dist/probe/probe-all.js'
import { readVersions } from '../dist/probe/quic.js'
import { Reader } from '../dist/probe/reader.js'
import { ProbeFailure } from '../dist/probe/result.js'
import { reasonToSkip, routeTo } from '../dist/probe/route.js'
import { awkwardCharacter, editsOf, mutated, withEdits } from '../test/support/arbitraries.js'
import {
  certificateOf,
  field,
  identityOf,
  KEY_TYPES,
  libp2pCertificate,
  libp2pExtension,
  noisePayload,
  noiseResponder,
  signedKey,
} from '../test/support/identities.js'
import { HEADER, listening, message } from '../test/support/stand-ins.js'
import { assertPrintable } from './errors.mjs'

const PEERS = KEY_TYPES.map((type) => identityOf(type))
const SIGNED = Buffer.from('signed')

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 4, 8, 0x0a, 0x12, 0x30, 0x7f, 0x80, 0x81, 0x82, 0xff))
const edited = (...samples) => mutated(fc.constantFrom(...samples), byte).map((bytes) => Buffer.from(bytes))
const peers = fc.nat(PEERS.length - 1)

/** Edits for a sample that is made later, since it signs a new key. */
const edits = editsOf(byte)
const changed = (sample, list) => Buffer.from(withEdits(sample, list))

/** The result, or undefined if the reader reports a failure properly. */
async function attempt(read) {
  try {
    return await read()
  } catch (error) {
    if (!(error instanceof ProbeFailure)) throw error
    assertPrintable(error)
  }
}

async function provesSigner(read, signers) {
  const id = await attempt(read)
  assert.ok(id === undefined || signers.some((signer) => signer.id === id))
  return id !== undefined
}

/** What OpenSSL refuses never reaches our reader. */
function provesSignerOf(der, signers) {
  let certificate
  try {
    certificate = new X509Certificate(der)
  } catch {
    return false
  }
  return provesSigner(() => peerIdOfCertificate(certificate), signers)
}

/** The check for a server that answers and hangs up: a recorded answer can never prove an id. */
async function answeredOver(layers, adapt = (answer) => answer) {
  let current
  const server = createServer((socket) => {
    socket.on('error', () => {}).once('data', (request) => socket.end(adapt(current, request)))
  })
  const port = await listening(server.unref())
  return async (answer) => {
    current = answer
    const address = Multiaddr.from(`/ip4/127.0.0.1/tcp/${port}${layers}`)
    const [result] = await probeAll([{ address }], { tries: 1, pauses: [] })
    assertPrintable(result)
    assert.equal(result.status, /HTTP 50[234]/.test(result.message) ? 'unreachable' : 'wrong-protocol')
    assert.doesNotMatch(result.message, /undefined|\[object|Cannot read|out of range/)
    return /Noise|TLS/.test(result.message)
  }
}

const RECORDED = noiseResponder((key) => noisePayload(PEERS[1], key))(Buffer.alloc(34, 9))
const ANSWERS = [
  [HEADER, message('/noise'), RECORDED],
  [HEADER, message('na'), message('na')],
  [HEADER, message('na'), message('/tls/1.0.0')],
]

const ACCEPT = 'a'.repeat(28)
const UPGRADE = `HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: upgrade\r\nSec-WebSocket-Accept: ${ACCEPT}\r\n\r\n`
function frameOf(bytes) {
  const length = bytes.length < 126 ? [bytes.length] : [126, bytes.length >> 8, bytes.length]
  return Buffer.of(0x82, ...length, ...bytes)
}

function accepting(answer, request) {
  const [, key] = /Sec-WebSocket-Key: (\S+)/.exec(request)
  const accept = createHash('sha1').update(`${key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`).digest('base64')
  return Buffer.from(answer.toString('latin1').replace(ACCEPT, accept), 'latin1')
}

const QUIC_ID = `08${'aa'.repeat(8)}`
const RECORDS = [
  'dnsaddr=/dnsaddr/a.test',
  `dnsaddr=/dns4/a.test/tcp/1/tls/sni/b.test/ws/http-path/a%2Fb/p2p/${PEERS[1].id}`,
  `dnsaddr=/ip6zone/lo/ip6/::1/udp/1/quic-v1/webtransport/p2p/${PEERS[0].id}/p2p-circuit`,
  'dnsaddr=/dns/a.test/tcp/1/x-parity-wss/%2Fa',
  'dnsaddr=/dns6/a.test/https',
]

export const PROBE_TARGETS = {
  key: {
    inputs: () => fc.tuple(peers, edits, fc.boolean()),
    accepts([index, list, editsKey]) {
      const { publicKey, sign } = PEERS[index]
      const [key, signature] = editsKey
        ? [changed(publicKey, list), sign(SIGNED)]
        : [publicKey, changed(sign(SIGNED), list)]
      return provesSigner(() => peerIdOfSigner(key, SIGNED, signature), [PEERS[index]])
    },
  },

  // The edits are made before the encryption, which would otherwise refuse them all.
  noise: {
    inputs: () => fc.tuple(peers, edits),
    accepts([index, list]) {
      const extensions = field(4, field(2, Buffer.from('/yamux/1.0.0')))
      const respond = noiseResponder((key) => changed([...noisePayload(PEERS[index], key), ...extensions], list))
      const stream = new Duplex({ read() {}, write: (first) => stream.push(respond(first)) })
      return provesSigner(() => proveByNoise(stream, new Reader(stream)), [PEERS[index]])
    },
  },

  certificate: {
    inputs: () => edited(...PEERS.map((peer) => libp2pCertificate(peer).raw)),
    accepts: (der) => provesSignerOf(der, PEERS),
  },

  // Likewise, these are made before the certificate is signed.
  extension: {
    inputs: () => fc.tuple(peers, edits),
    accepts([index, list]) {
      const { raw } = certificateOf((spki) => [libp2pExtension(changed(signedKey(PEERS[index], spki), list))])
      return provesSignerOf(raw, [PEERS[index]])
    },
  },

  multistream: {
    inputs: () => edited(...ANSWERS.map((parts) => Buffer.concat(parts))),
    accepts: await answeredOver(''),
  },

  websocket: {
    inputs: () => edited(...ANSWERS.map((parts) => Buffer.concat([Buffer.from(UPGRADE), ...parts.map(frameOf)]))),
    accepts: await answeredOver('/ws', accepting),
  },

  quic: {
    inputs: () =>
      edited(
        ...['00', `08${'bb'.repeat(8)}`].map((id) => Buffer.from(`c000000000${QUIC_ID}${id}000000011a2a3a4a`, 'hex')),
      ),
    async accepts(packet) {
      const versions = await attempt(() => readVersions(packet, Buffer.from(QUIC_ID, 'hex')))
      if (versions)
        assert.match(
          packet.toString('hex', 1),
          new RegExp(`^00000000${QUIC_ID}..(..){${packet[14]}}${versions.join('')}$`),
        )
      return versions !== undefined
    },
  },

  // An edited record may name any host, so it is taken as far as its route, and never dialled.
  dnsaddr: {
    inputs: () => fc.array(mutated(fc.constantFrom(...RECORDS), awkwardCharacter), { maxLength: 3 }),
    async accepts(records) {
      const resolver = {
        resolve4: async () => ['127.0.0.1'],
        resolve6: async () => ['::1'],
        resolveTxt: async () => records,
      }
      const { resolutions: found } = await lookUp(Multiaddr.from('/dnsaddr/boot.test'), resolver)
      assert.ok(found.length > 0)
      const supported = found.filter(({ address, problem }) => !problem && !reasonToSkip(address))
      const routes = supported.flatMap(({ address, named }) => unlessRefused(() => routeTo(address, named)) ?? [])
      // Node would look up any other host, and so bypass the scope guard.
      for (const { place } of routes) assert.equal(isIP(place.host), place.family)
      return routes.length > 0
    },
  },
}
